package turnstile.jdk.util.logging;

/** Stands for {@link java.util.logging.Level}. */
public class TheLevel {
    public static final TheLevel OFF = new TheLevel("OFF", Integer.MAX_VALUE);
    public static final TheLevel SEVERE = new TheLevel("SEVERE", 1000);
    public static final TheLevel WARNING = new TheLevel("WARNING", 900);
    public static final TheLevel INFO = new TheLevel("INFO", 800);
    public static final TheLevel CONFIG = new TheLevel("CONFIG", 700);
    public static final TheLevel FINE = new TheLevel("FINE", 500);
    public static final TheLevel FINER = new TheLevel("FINER", 400);
    public static final TheLevel FINEST = new TheLevel("FINEST", 300);
    public static final TheLevel ALL = new TheLevel("ALL", Integer.MIN_VALUE);

    private final String name;
    private final int value;

    protected TheLevel(String name, int value) {
        this.name = name;
        this.value = value;
    }

    public String getName() {
        return name;
    }

    public int intValue() {
        return value;
    }

    public String toString() {
        return name;
    }
}

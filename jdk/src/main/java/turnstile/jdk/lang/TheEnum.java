package turnstile.jdk.lang;

@SuppressWarnings("MissingImplementsComparable") // It has the interfaces of the real class once it is loaded.
public abstract class TheEnum {
    private final String name;
    private final int ordinal;

    protected TheEnum(String name, int ordinal) {
        this.name = name;
        this.ordinal = ordinal;
    }

    public final String name() {
        return name;
    }

    public final int ordinal() {
        return ordinal;
    }

    public final int compareTo(TheEnum other) {
        return ordinal - other.ordinal;
    }

    public final int compareTo(Object other) {
        return compareTo((TheEnum) other);
    }

    @Override
    public String toString() {
        return name;
    }
}

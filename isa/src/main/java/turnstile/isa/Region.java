package turnstile.isa;

/**
 * A named critical region. The elements of an array are consecutive regions of one name.
 *
 * @param element the index in its array, or {@link KernelObject#SINGLE}
 * @param size how many processes it has room for, or {@link #NO_SIZE}
 */
public record Region(String name, int element, int size) {
    public static final int NO_SIZE = 0;

    public String fullName() {
        return element == KernelObject.SINGLE ? name : name + "[" + element + "]";
    }
}

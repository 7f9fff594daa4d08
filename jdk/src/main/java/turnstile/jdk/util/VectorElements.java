package turnstile.jdk.util;

import java.util.List;

/** The contents of a vector, which words its complaints in its own way. */
final class VectorElements<E> extends Sequence<E> implements List<E> {
    protected void checkElement(int index, int count) {
        if (index >= count) {
            throw new ArrayIndexOutOfBoundsException("Array index out of range: " + index);
        }
    }
}

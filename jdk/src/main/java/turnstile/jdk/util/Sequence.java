package turnstile.jdk.util;

import java.util.Arrays;
import java.util.Objects;

/** Elements in one array from index 0. Even its capacity depends only on the size, so equal contents are equal words. */
public class Sequence<E> extends Indexed<E> {
    static final int SMALLEST = 8;

    private Object[] elements = new Object[SMALLEST];
    private int size;

    public int size() {
        return size;
    }

    public E get(int index) {
        checkElement(index, size);
        return (E) elements[index];
    }

    public E set(int index, E element) {
        checkElement(index, size);
        Object[] array = elements;
        E old = (E) array[index];
        array[index] = element;
        return old;
    }

    public boolean add(E element) {
        int count = size;
        insertAt(count, element, count);
        return true;
    }

    public void add(int index, E element) {
        int count = size;
        checkPosition(index, count);
        insertAt(index, element, count);
    }

    public E remove(int index) {
        int count = size;
        checkElement(index, count);
        Object[] array = elements;
        E old = (E) array[index];
        count--;
        if (index < count) {
            System.arraycopy(array, index + 1, array, index, count - index);
        }
        array[count] = null;
        size = count;
        if (count >= SMALLEST && count * 2 == array.length) {
            elements = resized(array, count);
        }
        return old;
    }

    public void clear() {
        if (elements.length > SMALLEST) {
            elements = new Object[SMALLEST];
        } else {
            Arrays.fill(elements, null);
        }
        size = 0;
    }

    public void push(E element) {
        addFirst(element);
    }

    public Object[] toArray() {
        return resized(elements, size);
    }

    protected void checkElement(int index, int count) {
        Objects.checkIndex(index, count);
    }

    protected void insertAt(int index, E element, int count) {
        Object[] array = elements;
        if (count == array.length) {
            array = resized(array, count * 2);
            elements = array;
        }
        if (index < count) {
            System.arraycopy(array, index, array, index + 1, count - index);
        }
        array[index] = element;
        size = count + 1;
    }

    static Object[] resized(Object[] array, int length) {
        Object[] copy = new Object[length];
        System.arraycopy(array, 0, copy, 0, Math.min(length, array.length));
        return copy;
    }
}

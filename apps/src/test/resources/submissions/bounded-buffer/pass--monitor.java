import java.util.*;

class Buffer<T> {
    private final List<T> items = new ArrayList<>();
    private final int capacity;

    Buffer(int capacity) { this.capacity = capacity; }

    synchronized void put(T item) throws InterruptedException {
        while (items.size() == capacity) wait();
        items.add(item);
        notifyAll();
    }

    synchronized T get() throws InterruptedException {
        while (items.isEmpty()) wait();
        notifyAll();
        return items.remove(0);
    }
}

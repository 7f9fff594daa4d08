class Simple {
    int n;
    final java.util.concurrent.atomic.AtomicInteger free = new java.util.concurrent.atomic.AtomicInteger();

    Simple(int n) { this.n = n; }

    void down() { while (true) { int k = free.get() + n; if (k > 0 && free.compareAndSet(k - n, k - n - 1)) return; } }

    void up() { free.incrementAndGet(); }
}

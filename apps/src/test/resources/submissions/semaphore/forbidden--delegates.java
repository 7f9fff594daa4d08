class Simple {
    int n;
    final java.util.concurrent.Semaphore real = new java.util.concurrent.Semaphore(1);

    Simple(int n) { this.n = n; }

    void down() throws Exception { real.acquire(); }

    void up() { real.release(); }
}

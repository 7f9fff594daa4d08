class Simple {
    int n;

    Simple(int n) { add(n); }

    private void add(int permits) { if (permits > 0) { n++; add(permits - 1); } }

    synchronized void down() throws Exception { while (n == 0) wait(); n--; }

    synchronized void up() { add(1); notify(); }
}

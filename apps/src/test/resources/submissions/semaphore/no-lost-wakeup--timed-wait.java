class Simple {
    int n;

    Simple(int n) { this.n = n; }

    synchronized void down() throws Exception { while (n == 0) wait(10); n--; }

    synchronized void up() { n++; notify(); }
}

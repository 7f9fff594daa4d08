class Simple {
    int n;

    Simple(int n) { this.n = n; }

    synchronized void down() throws Exception { if (n == 0) { wait(); down(); } else n--; }

    synchronized void up() { n++; notify(); }
}

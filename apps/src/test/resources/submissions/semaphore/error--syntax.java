class Simple {
    int n;

    Simple(int n) { this.n = n; }

    synchronized void down() throws Exception { n-- }

    synchronized void up() { n++; notify(); }
}

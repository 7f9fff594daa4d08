class Simple {
    int n;

    Simple(int n) { this.n = n; }

    synchronized void down() throws Exception { System.exit(0); }

    synchronized void up() { n++; notify(); }
}

class Ampel {
    static final Object SPERRE = new Object();
    static int frei = 1;

    static void freigeben() { synchronized (SPERRE) { frei++; SPERRE.notify(); } }

    static void belegen() {
        synchronized (SPERRE) {
            while (frei < 1) {
                try { SPERRE.wait(); } catch (InterruptedException e) { Thread.currentThread().interrupt(); }
            }
            --frei;
        }
    }
}

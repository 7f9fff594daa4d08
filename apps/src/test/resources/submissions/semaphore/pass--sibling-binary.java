class Binary {
    private boolean open;

    Binary(int value) { open = value > 0; }

    synchronized void P() throws InterruptedException { while (!open) wait(); open = false; }

    synchronized void V() { open = true; notify(); }
}

class Counting {
    private final Binary gate, guard = new Binary(1);
    private int count;

    Counting(int count) { this.count = count; gate = new Binary(Math.min(1, count)); }

    void P() throws InterruptedException { gate.P(); guard.P(); if (--count > 0) gate.V(); guard.V(); }

    void V() throws InterruptedException { guard.P(); if (++count == 1) gate.V(); guard.V(); }
}

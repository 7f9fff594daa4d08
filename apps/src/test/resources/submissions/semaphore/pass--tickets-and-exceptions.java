class Tickets {
    private long drawn, admitted;

    Tickets(int permits) { admitted = permits; }

    private void mustBeCalled(long ticket) {
        if (ticket >= admitted) throw new IllegalStateException();
    }

    synchronized void down() throws InterruptedException {
        long mine = drawn++;
        while (true) {
            try {
                mustBeCalled(mine);
                return;
            } catch (RuntimeException notYet) {
                wait();
            }
        }
    }

    synchronized void up() { admitted++; notifyAll(); }
}

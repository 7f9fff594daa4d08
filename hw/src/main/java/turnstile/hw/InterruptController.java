package turnstile.hw;

import turnstile.isa.Interrupt;

/** For each core, which interrupts wait to be taken and which are held back. A second raise while one waits is lost. */
public final class InterruptController {
    private static final Interrupt[] VECTORS = Interrupt.values();
    private static final int PENDING = 0;
    private static final int MASKED = 1;

    private final Table table;

    InterruptController(State state, int cores) {
        table = state.allocate(Table.Scope.SYSTEM, cores, 2);
    }

    public int cores() {
        return table.rows();
    }

    public void raise(int core, Interrupt interrupt) {
        setBit(core, PENDING, interrupt, true);
    }

    public void acknowledge(int core, Interrupt interrupt) {
        setBit(core, PENDING, interrupt, false);
    }

    public void setMasked(int core, Interrupt interrupt, boolean masked) {
        setBit(core, MASKED, interrupt, masked);
    }

    public boolean isPending(int core, Interrupt interrupt) {
        return (table.get(core, PENDING) & bit(interrupt)) != 0;
    }

    public boolean isMasked(int core, Interrupt interrupt) {
        return (table.get(core, MASKED) & bit(interrupt)) != 0;
    }

    /** Whether the core takes this interrupt as soon as its own interrupts are on. */
    public boolean isDue(int core, Interrupt interrupt) {
        return isPending(core, interrupt) && !isMasked(core, interrupt);
    }

    /** The first core on which the interrupt is due, or -1. */
    public int coreWhereDue(Interrupt interrupt) {
        for (int core = 0; core < cores(); core++) {
            if (isDue(core, interrupt)) {
                return core;
            }
        }
        return -1;
    }

    public boolean anyDue(int core) {
        int pending = table.get(core, PENDING);
        return pending != 0 && (pending & ~table.get(core, MASKED)) != 0;
    }

    /** The interrupt of a vector that a program named. */
    public static Interrupt ofVector(int vector) {
        if (vector < 0 || vector >= Interrupt.RESCHEDULE.ordinal()) {
            throw new Fault("there is no interrupt vector " + vector);
        }
        return VECTORS[vector];
    }

    private void setBit(int core, int column, Interrupt interrupt, boolean on) {
        int bits = table.get(core, column);
        table.set(core, column, on ? bits | bit(interrupt) : bits & ~bit(interrupt));
    }

    private static int bit(Interrupt interrupt) {
        return 1 << interrupt.ordinal();
    }
}

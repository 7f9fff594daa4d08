package turnstile.check.cycles;

/** Something that may be true of a process in a state of a graph. */
public interface ProcessCondition {
    boolean holds(int state, int process);
}

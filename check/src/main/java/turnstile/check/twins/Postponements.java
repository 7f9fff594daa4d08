package turnstile.check.twins;

import turnstile.kernel.Pcb;

/**
 * Watches whether it was harmless that main put off its joins. The search sees a race with what main would have done in the
 * meantime, but not an {@link UnracedAccesses unraced access}. So those are gathered over the whole search.
 */
final class Postponements {
    private final Uses putOff = new Uses();
    private final Uses byOthers = new Uses();

    /** Main uses a twin's own words only after that has ended, or else it has had to name the twin first. */
    synchronized void putOff(Trial ofMain, Twins twins) {
        putOff.addAll(ofMain.unraced, word -> twins.ownerOf(word) == Pcb.NOBODY);
    }

    synchronized void madeByOther(Trial trial) {
        byOthers.addAll(trial.unraced);
    }

    synchronized boolean mayHaveMattered() {
        return putOff.conflictsWith(byOthers);
    }
}

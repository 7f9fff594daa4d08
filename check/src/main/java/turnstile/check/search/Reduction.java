package turnstile.check.search;

/** What makes the search smaller or faster. None changes a verdict, and each can be switched off to show that. */
public enum Reduction {
    /** Local instructions run with the shared step before them. */
    FOLDING,
    /** Registers and locals that nothing will read are cleared. */
    DEAD_VALUES,
    /** The result of a step is remembered for all states that agree on what it touches. */
    MEMO,
    /** No edges are kept unless a property needs them. */
    NO_EDGES,
    /** For safety alone: steps that only move a process between its regions are not interleaved. */
    REGION_STEPS,
    /** An access that no other process can interfere with joins the step before it. */
    PARTIAL_ORDER,
    /** States that differ only in which of some interchangeable processes is which count as one. */
    SYMMETRY,
    /** Shared words that steer nothing keep their first value. */
    IDLE_WORDS,
    /** For safety alone: a shared word is blanked while its only reader will overwrite it before it reads it. */
    STALE_WORDS,
    /** A small program is searched without the last five, whose analyses would cost more than they save. */
    PLAIN_FIRST,
    /** Beside a large search, random runs look for a violation that lies too deep for it. */
    HUNT
}

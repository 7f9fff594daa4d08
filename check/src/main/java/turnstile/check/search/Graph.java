package turnstile.check.search;

/** States and the labelled edges between them, as the analyses of cycles see them. */
public interface Graph {
    /** The target of an edge on which the run ends. */
    int NOWHERE = -1;

    int size();

    /** The edges of a state are numbered from this up to {@link #endEdge}. */
    long firstEdge(int state);

    long endEdge(int state);

    int target(long edge);

    int label(long edge);

    int fairnessClass(int label);

    int fairnessClasses();

    /** The number of processes if there is a {@link Symmetry}, and else 0. The step of process p is move p. */
    int renamedProcesses();

    /** For each of the {@link #renamedProcesses}, its number in the edge's target. The caller must not change it. */
    int[] renaming(long edge);

    /** The edge with all that is needed to take it again. */
    Transition transition(int state, long edge);
}

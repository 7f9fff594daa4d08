package turnstile.check.search;

import java.util.List;
import java.util.Optional;
import turnstile.hw.Choices;
import turnstile.hw.State;

/**
 * A transition system for the search: a {@link State}, and operations that work on it in place. Each operation must
 * depend on nothing but the words that it touches and the choices that it asks for, because the search remembers its
 * results.
 */
public interface Model {
    State state();

    void decideBy(Choices choices);

    /** Sets of words that change together and are best stored as one value. Any other word stands alone. */
    List<int[]> groups();

    /** Words that mean nothing between two operations. */
    int[] scratch();

    /** Turns the present state into an initial one. */
    void start();

    /** A model like this one for another thread, with a state of its own; empty if they must take turns with this one. */
    default Optional<Model> fork() {
        return Optional.empty();
    }

    default Optional<Symmetry> symmetry() {
        return Optional.empty();
    }

    /** For a model whose states each stand for several of another model: a run of that one. */
    default Run realRun(Run run) {
        return run;
    }

    /** Whether the same operation in the same state always touches the same words, in the same order. */
    default boolean touchesInFixedOrder() {
        return true;
    }

    /** How many states of a simple model take as long as one of this. A search without limits is that much less patient. */
    default int costOfState() {
        return 1;
    }

    int moveCount();

    /** Makes the move and returns its {@link Label} flags, or returns {@link Label#NOT_ALLOWED} and changes nothing. */
    int fire(int move);

    /** What the last operation accessed, if it was a move and races are sought. */
    default Footprint takeFootprint() {
        return Footprint.NONE;
    }

    /** Moves of one class satisfy each other's claim to fairness. A class is the number of one of its moves. */
    int fairnessClass(int move);

    boolean hasInvariants();

    /** Returns {@link Label#BROKEN} if a run ends in this state with an invariant false, or else 0. */
    int judge();

    /** For a state in which no move is owed: {@link Label#ALL_ASLEEP}, {@link Label#FINAL_FALSE} or 0. */
    int judgeQuiet();
}

package turnstile.check.search;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which processes of a {@link Model} are interchangeable, and how a state changes when they change places. Each
 * renaming within the families must turn every move of a state into the renamed move of the renamed state.
 */
public interface Symmetry {
    /** One word for each member of a family, in its order. The value goes with the member to its new place. */
    record Column(List<Integer> family, List<Integer> words) {}

    /** A value that stands for a process. */
    record Mention(int process, Spelling spelling) {}

    int processes();

    /** Every process is in one family, which may have no other member. */
    List<List<Integer>> families();

    List<Column> columns();

    /** The words for which {@link #mentionIn} can be other than null. */
    IntStream mentioningWords();

    /** {@code valueOf} gives the value of the word, and of the others in its {@link Model#groups group}. */
    @Nullable
    Mention mentionIn(int word, IntUnaryOperator valueOf);

    int renamedMove(int move, int[] renaming);
}

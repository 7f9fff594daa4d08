package turnstile.check.twins;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stage says how far a thread without a name has come: for each member of its family, the {@link Version} that it has if it
 * is that member. This class numbers the stages, and remembers which leads to which. The threads of a search share it.
 */
final class Stages {
    /** The number of no stage. */
    static final int NONE = 0;

    private static final int MOST_REMEMBERED = 100_000;

    /** A step from a stage, with all that the first member of the family learnt from outside in it. */
    record Question(int stage, int move, List<Integer> dialogue, Map<Integer, Integer> inputs) {}

    /**
     * What came out when all members made that step.
     *
     * @param next {@link #NONE} if they behaved differently
     * @param inputs what the other members learnt besides
     */
    record Answer(int next, boolean holdsNewObjects, boolean conflictsWithPrologue, Map<Integer, Integer> inputs) {}

    private final Map<Integer, List<Version>> byNumber = new ConcurrentHashMap<>();
    private final Map<Question, Answer> answers = new ConcurrentHashMap<>();

    /** The number is a hash, so that the order of states does not depend on which thread of the search came first. */
    int numberOf(List<Version> stage) {
        for (int number = stage.hashCode(); ; number++) {
            if (number != NONE
                    && byNumber.computeIfAbsent(number, free -> stage).equals(stage)) {
                return number;
            }
        }
    }

    List<Version> get(int number) {
        return Objects.requireNonNull(byNumber.get(number));
    }

    /** The last answer to the question, if its further inputs are still what they were. */
    @Nullable
    Answer recall(Question question, IntUnaryOperator inputAt) {
        Answer answer = answers.get(question);
        return answer != null
                        && answer.inputs.entrySet().stream()
                                .allMatch(input -> inputAt.applyAsInt(input.getKey()) == input.getValue())
                ? answer
                : null;
    }

    void remember(Question question, Answer answer) {
        if (answers.size() > MOST_REMEMBERED) {
            answers.clear();
        }
        answers.put(question, answer);
    }
}

package turnstile.check.twins;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import turnstile.hw.Choices;

/** Gives the answers of an earlier {@link Trial} again. One that does not fit its question is replaced by the first option. */
final class Repetition implements Choices {
    /** What a plain model must be told for the same result. */
    final List<Integer> choices = new ArrayList<>();

    private final Iterator<Integer> answers;
    private final IntUnaryOperator processAt;

    /** {@code processAt} turns the seat of a chosen sleeper into the number by which it is offered. */
    Repetition(List<Integer> answers, IntUnaryOperator processAt) {
        this.answers = answers.iterator();
        this.processAt = processAt;
    }

    @Override
    public int between(int low, int high) {
        int answer = answers.hasNext() ? answers.next() : low;
        choices.add(answer >= low && answer <= high ? answer : low);
        return choices.get(choices.size() - 1);
    }

    @Override
    public int process(List<Integer> pids) {
        int place = answers.hasNext() ? Math.max(0, pids.indexOf(processAt.applyAsInt(answers.next()))) : 0;
        choices.add(place);
        return pids.get(place);
    }
}

package turnstile.sim.record;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a long story of Java threads can leave out: how main builds the objects before it starts a thread, and the
 * reads of fields that nobody changes from then on.
 */
public final class Background {
    private static final int MOST_STEPS_TOLD_WHOLE = 60;

    /** The last reads may be the reason for what goes wrong. */
    private static final int LAST_STEPS = 5;

    private Background() {}

    /** The steps before the cycle, with fewer events. */
    public static List<Step> leftOutOfLeadIn(Recording recording) {
        List<Step> steps = recording.steps().subList(0, recording.cycleStart());
        int firstStart = Iterables.indexOf(steps, step -> step.events().stream().anyMatch(Event::isStart));
        if (!recording.program().hasHeap()
                || firstStart < 0
                || steps.stream().filter(step -> !step.events().isEmpty()).count() <= MOST_STEPS_TOLD_WHOLE) {
            return steps;
        }
        Set<Integer> changing = recording.steps().stream()
                .skip(firstStart)
                .flatMap(step -> step.events().stream())
                .filter(Event::isWrite)
                .map(Event::subject)
                .collect(Collectors.toSet());
        List<Step> told = new ArrayList<>(steps);
        for (int i = 0; i < steps.size() - LAST_STEPS; i++) {
            told.set(i, keeping(steps.get(i), i < firstStart ? Set.of() : changing));
        }
        return told;
    }

    private static Step keeping(Step step, Set<Integer> words) {
        return new Step(
                step.number(),
                step.pid(),
                step.pc(),
                step.events().stream()
                        .filter(event -> !event.isOnWord() || words.contains(event.subject()))
                        .toList());
    }
}

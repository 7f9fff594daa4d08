package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Follows a way through a graph whose edges rename the processes, and makes the same moves without renaming. */
final class Unfolding {
    private final Memos memos;
    private final Renamer renamer;
    private final Canonizer canonizer;

    /** Where the way is in the graph, and where the real run is. */
    private long[] canonical = {0};

    private long[] real = {0};

    /** For each process of the canonical state, who that is in the real one. */
    private int[] who;

    Unfolding(Memos memos, Renamer renamer, Canonizer canonizer) {
        this.memos = memos;
        this.renamer = renamer;
        this.canonizer = canonizer;
        this.who = IntStream.range(0, renamer.symmetry.processes()).toArray();
    }

    /** A cycle of the graph may end with the processes in each other's places, and is repeated until they are back. */
    Run of(Route leadIn, List<Transition> cycle) {
        real = withChoices(memos.start, leadIn.initialChoices()).applyTo(real);
        arriveAt(real);
        List<Transition> steps = leadIn.steps().stream().map(this::take).toList();
        List<Integer> renaming = List.copyOf(Ints.asList(who));
        long[] cycleStart = real;
        List<Transition> round = new ArrayList<>();
        do {
            cycle.forEach(step -> round.add(take(step)));
        } while (!isSame(real, cycleStart));
        return new Run(new Route(leadIn.initialChoices(), steps), round, renaming);
    }

    /** The choices may differ: that of a sleeper, for one, counts the sleepers in the order of their numbers. */
    private Transition take(Transition step) {
        Effect effect = withChoices(memos.moves[Label.move(step.label())], step.choices());
        int move = renamer.symmetry.renamedMove(Label.move(step.label()), who);
        long[] wanted = renamer.renamed(effect.applyTo(canonical), who);
        Effect same = Arrays.stream(memos.moves[move].outcomes(real))
                .filter(each ->
                        each.label == Label.of(move, Label.flags(effect.label)) && isSame(each.applyTo(real), wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the processes are not interchangeable after all"));
        real = wanted;
        if (effect.flips.length > 0) {
            arriveAt(effect.applyTo(canonical));
        }
        return new Transition(same.label, same.choices, step.target());
    }

    private Effect withChoices(Memo memo, List<Integer> choices) {
        return Arrays.stream(memo.outcomes(canonical))
                .filter(each -> each.choices.equals(choices))
                .findFirst()
                .orElseThrow();
    }

    private void arriveAt(long[] packed) {
        canonical = canonizer.canonical(packed);
        int[] before = who;
        who = new int[before.length];
        for (int process = 0; process < before.length; process++) {
            who[canonizer.renaming()[process]] = before[process];
        }
    }

    private static boolean isSame(long[] one, long[] other) {
        return Arrays.stream(Effect.flipped(one, other)).allMatch(bits -> bits == 0);
    }
}

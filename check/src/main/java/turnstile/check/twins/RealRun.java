package turnstile.check.twins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turnstile.check.search.Footprint;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.Route;
import turnstile.check.search.Run;
import turnstile.check.search.Transition;

/** Turns a run of a {@link TwinModel} into one of the plain model. Each thread has from the start the name that it gets later. */
public final class RealRun {
    /** The real machine does not follow, because it frees garbage at other times and the program looks at addresses. */
    public static final class Diverged extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final int ENDINGS = Label.FAILED | Label.CUT;

    private final Prologue prologue;
    private final TwinModel twins;
    private final Model real;
    private List<TwinModel.Edge> heard = new ArrayList<>();

    /** Both models are at their start. */
    RealRun(Prologue prologue, TwinModel twins, Engine engine) {
        this.prologue = prologue;
        this.twins = twins;
        this.real = engine.model();
        twins.tell(edge -> heard.add(edge));
    }

    Run of(Run run) {
        List<TwinModel.Edge> leadIn = edgesOf(run.leadIn().steps());
        List<TwinModel.Edge> cycle = edgesOf(run.cycle());
        boolean fails = leadIn.stream().anyMatch(edge -> Label.has(edge.trial().flags, ENDINGS));
        if (!fails && (!cycle.isEmpty() || twins.onlyMainCanMove())) {
            heard = leadIn;
            twins.letMainWait();
        }
        int[] pidAt = twins.seating().pidAt;

        prologue.runOn(real);
        List<Transition> steps = new ArrayList<>(Collections.nCopies(
                prologue.edges(), new Transition(Label.of(Prologue.MAIN, 0), List.of(), Graph.NOWHERE)));
        leadIn.forEach(edge -> steps.add(take(edge, pidAt)));
        int[] cycleStart = real.state().snapshot();
        List<Transition> round = cycle.stream().map(edge -> take(edge, pidAt)).toList();
        if (!real.state().matches(cycleStart)) {
            throw new Diverged();
        }
        List<Integer> renaming = IntStream.range(0, pidAt.length)
                .mapToObj(seat -> pidAt[run.whoIs(seat)])
                .toList();
        return new Run(new Route(List.of(), steps), round, renaming);
    }

    /** Those that only hand out a name are left out. */
    private List<TwinModel.Edge> edgesOf(List<Transition> transitions) {
        heard = new ArrayList<>();
        for (Transition transition : transitions) {
            Iterator<Integer> script = transition.choices().iterator();
            twins.decideBy((low, high) -> script.next());
            twins.fire(Label.move(transition.label()));
        }
        return heard;
    }

    private Transition take(TwinModel.Edge edge, int[] pidAt) {
        int move = edge.move() - edge.seat() + pidAt[edge.seat()];
        Repetition repetition = new Repetition(edge.trial().answers, seat -> pidAt[seat]);
        real.decideBy(repetition);
        int flags = real.fire(move);
        if (flags == Label.NOT_ALLOWED
                || (flags & ENDINGS) != (edge.trial().flags & ENDINGS)
                || !addressesIn(real.takeFootprint()).equals(addressesIn(edge.trial().footprint))) {
            throw new Diverged();
        }
        return new Transition(Label.of(move, flags), repetition.choices, Graph.NOWHERE);
    }

    private static Set<Integer> addressesIn(Footprint footprint) {
        return footprint.accesses().stream().map(Footprint.Access::pc).collect(Collectors.toSet());
    }
}

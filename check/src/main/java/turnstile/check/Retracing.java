package turnstile.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import turnstile.check.search.Label;
import turnstile.check.search.Run;
import turnstile.check.search.Transition;
import turnstile.sim.Action;
import turnstile.sim.verdict.Finding;

/** Takes edges again on a machine of its own, to learn the single moves that each was joined from. */
final class Retracing {
    private final MachineModel model;
    private final List<Integer> chosen = new ArrayList<>();
    private List<Action> actions = new ArrayList<>();
    private Iterator<Integer> script = Collections.emptyIterator();

    /** The model is at the search's start. */
    Retracing(MachineModel model) {
        this.model = model;
        model.decideBy((low, high) -> {
            chosen.add(script.next());
            return chosen.get(chosen.size() - 1);
        });
        model.tell(move -> {
            actions.add(new Action.Take(move, List.copyOf(chosen)));
            chosen.clear();
        });
    }

    Counterexample of(Finding finding, Run run) {
        script = run.leadIn().initialChoices().iterator();
        actions.add(new Action.Settle());
        model.boot();
        chosen.clear();
        model.joinFirstSteps();
        List<Action> leadIn = take(run.leadIn().steps());
        return new Counterexample(finding, run.leadIn().initialChoices(), leadIn, take(run.cycle()));
    }

    private List<Action> take(List<Transition> edges) {
        for (Transition edge : edges) {
            script = edge.choices().iterator();
            model.fire(Label.move(edge.label()));
        }
        List<Action> taken = List.copyOf(actions);
        actions = new ArrayList<>();
        return taken;
    }
}

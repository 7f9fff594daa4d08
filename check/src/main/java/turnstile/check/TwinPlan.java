package turnstile.check;

import java.util.Optional;
import java.util.function.Supplier;
import turnstile.check.reduce.Naming;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.StateGraph;
import turnstile.check.twins.Engine;
import turnstile.check.twins.TwinFinder;
import turnstile.check.twins.TwinModel;
import turnstile.check.twins.Twins;

/** Whether a search of Java or C uses {@link Twins}, and whether another search must take over from it because of them. */
final class TwinPlan {
    private final Naming naming;
    private final Supplier<Engine> engines;
    private final Optional<Twins> twins;
    private boolean hasSought;
    private boolean gaveWay;

    TwinPlan(Naming naming, Supplier<Engine> engines) {
        this.naming = naming;
        this.engines = engines;
        this.twins = naming.compareTo(Naming.WHEN_NEEDED) < 0 ? Optional.empty() : TwinFinder.find(engines);
    }

    /** What is to be searched: the model itself, or one with twins that shows its states in that model's machine. */
    Model modelFor(MachineModel model) {
        return twins.<Model>map(found -> new TwinModel(found, new Engine(model.machine(), model), engines, namesLate()))
                .orElse(model);
    }

    /** Whether the mishaps in the graph are joins of main that may or may not return. */
    boolean namesLate() {
        return twins.isPresent() && naming == Naming.LATE;
    }

    /** Whether a search of this size should stop, for one with twins to take over. */
    boolean givesWay(int states) {
        if (naming == Naming.AT_START_WHILE_SMALL && states > Search.SMALL && !hasSought) {
            hasSought = true;
            gaveWay = TwinFinder.find(engines).filter(Twins::areWorthwhile).isPresent();
        }
        return gaveWay;
    }

    boolean gaveWay() {
        return gaveWay;
    }

    /** The naming with which the search must be made again, if its own has turned out not to be exact. */
    Optional<Naming> earlierNaming(StateGraph graph) {
        // Twins keep some garbage, so the real machine may have had more room.
        if (twins.isPresent() && graph.hasSeen(Label.EXCEEDED)) {
            return Optional.of(Naming.AT_START);
        }
        return twins.filter(Twins::postponingMayHaveMattered).map(any -> Naming.WHEN_NEEDED);
    }
}

package turnstile.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Footprint;
import turnstile.hw.Choices;
import turnstile.sim.Action;
import turnstile.sim.Machine;

/**
 * Finds races in the runs of a {@link Hunt}. Two moves are suspect if their accesses conflict and the second was ready while the
 * first was made. A lock may have kept them in that order, so they are tried in the other, and then taken apart into steps.
 */
final class RaceHunt {
    /** Each try repeats a run, so there are few. */
    private static final int MOST_TRIES = 64;

    private static final int MOST_STEPS_OF_MOVE = 2_000;

    /** The addresses of two instructions that conflict. */
    private record Conflict(int first, int second) {}

    /** A run, and the single steps after it that bring two processes to their racing accesses. */
    record Find(Walk.Catch run, List<Action> steps) {}

    /** A run whose last two moves conflict, and the race that this has led to. */
    private record Lead(Walk.Catch run, Conflict conflict, Find find) {}

    private final Supplier<Walk> probe;
    private final Function<Machine, MachineModel> stepByStep;
    private final Multiset<Conflict> suspected = HashMultiset.create();
    private int tries;
    private @Nullable Lead lead;

    /** Both make models that note footprints. The second begins in a given state, and joins no steps. */
    RaceHunt(Supplier<MachineModel> model, Function<Machine, MachineModel> stepByStep) {
        this.probe = Suppliers.memoize(() -> new Walk(model.get(), 0));
        this.stepByStep = stepByStep;
    }

    boolean hasFound() {
        return lead != null;
    }

    /** Compares the last move of the run with those that have overtaken it. */
    void lookAt(Walk run) {
        int last = run.length() - 1;
        for (int earlier = run.readySince(); earlier < last && mayGoOn(); earlier++) {
            Conflict conflict = conflict(run, earlier, last);
            // Most suspects are innocent every time, so each is tried more and more rarely.
            if (conflict != null && Integer.bitCount(suspected.add(conflict, 1) + 1) == 1) {
                tryInOtherOrder(run.soFar(), earlier);
            }
        }
    }

    private boolean mayGoOn() {
        return lead == null && tries < MOST_TRIES;
    }

    private void tryInOtherOrder(Walk.Catch run, int earlier) {
        tries++;
        List<Action.Take> moves = new ArrayList<>(run.moves().subList(0, earlier));
        moves.add(Iterables.getLast(run.moves()));
        moves.add(run.moves().get(earlier));
        Walk walk = probe.get();
        walk.repeat(run.initialValues(), moves);
        Conflict conflict = walk.length() == moves.size() ? conflictAtEnd(walk) : null;
        if (conflict != null) {
            Walk.Catch swapped = walk.soFar();
            lead = confirm(swapped)
                    .map(find -> new Lead(swapped, conflict, find))
                    .orElse(null);
        }
    }

    /** Stops each of the last two moves just before its access, and sees whether both can then come next. */
    private Optional<Find> confirm(Walk.Catch run) {
        Walk walk = probe.get();
        walk.repeat(run.initialValues(), run.moves());
        int first = run.moves().size() - 2;
        Footprint ofSecond = walk.footprint(first + 1);
        walk.repeat(run.initialValues(), run.moves().subList(0, first));
        Walk steps = new Walk(stepByStep.apply(walk.machine()), 0);
        steps.start(Choices.LOWEST);
        return stopBeforeConflict(steps, run.moves().get(first), ofSecond)
                .flatMap(pending -> stopBeforeConflict(steps, run.moves().get(first + 1), pending))
                .flatMap(any -> Footprints.raceIn(steps.machine()))
                .map(race -> new Find(walk.soFar(), List.copyOf(steps.soFar().moves())));
    }

    /** Makes the steps of the move up to one that conflicts with {@code other}, and returns the footprint of that. */
    private static Optional<Footprint> stopBeforeConflict(Walk steps, Action.Take take, Footprint other) {
        Choices choices = Walk.scripted(take.choices());
        for (int made = 0; made < MOST_STEPS_OF_MOVE && steps.allowed().contains(take.move()); made++) {
            steps.make(take.move(), choices);
            Footprint footprint = steps.footprint(steps.length() - 1);
            if (footprint.raceWith(other) != null) {
                steps.repeat(List.of(), steps.soFar().moves().subList(0, steps.length() - 1));
                return Optional.of(footprint);
            }
        }
        return Optional.empty();
    }

    /** With the run made as short as leaving out moves can make it. */
    Optional<Find> shortened(BooleanSupplier mustStop) {
        return Optional.ofNullable(lead).map(found -> {
            Walk walk = probe.get();
            walk.headFor(() -> found.conflict.equals(conflictAtEnd(walk)));
            Walk.Catch shorter = Shortener.shorten(walk, found.run, mustStop);
            walk.headFor(() -> false);
            return confirm(shorter).orElse(found.find);
        });
    }

    private static @Nullable Conflict conflictAtEnd(Walk walk) {
        int last = walk.length() - 1;
        return walk.readySince() < last ? conflict(walk, last - 1, last) : null;
    }

    private static @Nullable Conflict conflict(Walk walk, int earlier, int later) {
        Footprint.Pair racing = walk.footprint(earlier).raceWith(walk.footprint(later));
        return racing == null
                ? null
                : new Conflict(racing.mine().pc(), racing.theirs().pc());
    }
}

package turnstile.check;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Explorer;
import turnstile.check.search.Graph;
import turnstile.check.search.Label;
import turnstile.check.search.Route;
import turnstile.check.search.Run;
import turnstile.check.search.SearchSettings;
import turnstile.check.search.Transition;
import turnstile.hw.Choices;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Violation;

/** A seeded mix of random runs. Its effort is counted in steps and not in time, so that every host finds the same. */
public final class Hunt implements Explorer.Sideline {
    /** A smaller search is over in a moment, and needs no help. */
    private static final int LEAST_STATES = 500_000;

    /** A step of a run costs several states of the search, which must not be slowed down noticeably. */
    private static final int STATES_FOR_STEP = 100;

    /** Once the time of the search is up, this much is left for more runs, and again for shortening each find. */
    private static final long OVERTIME_NANOS = 2_000_000_000;

    private static final int LONGEST_RUN = 5_000;
    private static final int STEPS_FOR_MISHAP = 50;

    private static final Map<Integer, Violation> VIOLATIONS = ImmutableMap.of(
            Label.FAILED, Violation.FAILURE,
            Label.BROKEN, Violation.FAILURE,
            Label.FINAL_FALSE, Violation.FINAL_FALSE,
            Label.COLLIDED, Violation.COLLISION,
            Label.ALL_ASLEEP, Violation.ASLEEP);

    /** What a look ahead is charged as. */
    private static final int STEPS_FOR_LOOK = 2_000;

    /** A run to a state, and the deadlock that lies ahead of it. */
    private record Trap(Walk.Catch run, ImmutableIntArray state, Counterexample ahead) {}

    private final Supplier<MachineModel> model;
    private final Function<Machine, Optional<Counterexample>> lookAhead;
    private final RaceHunt races;
    private boolean seeksRaces;
    private final int sought;
    private final int costOfStep;
    private final Random random;
    private final SearchSettings settings;
    private long deadline;
    private final Map<Integer, Walk.Catch> shortest = new TreeMap<>();
    private final Map<Integer, Walk.Catch> shortened = new HashMap<>();
    private @Nullable Trap trap;
    private long looks;
    private int runs;
    private long steps;

    /**
     * @param model makes a model at the start of the search, without symmetry
     * @param stepByStep makes one that begins where a run has got to, and joins no steps
     * @param lookAhead a small search from there, for the deadlocks in which something still moves
     * @param sought the {@link Label} flags to look for
     * @param costOfStep how many steps of a simple model take as long as one of this
     */
    public Hunt(
            Supplier<MachineModel> model,
            Function<Machine, MachineModel> stepByStep,
            Function<Machine, Optional<Counterexample>> lookAhead,
            int sought,
            int costOfStep,
            long seed,
            SearchSettings settings) {
        this.model = model;
        this.costOfStep = costOfStep;
        this.lookAhead = lookAhead;
        this.sought = sought & VIOLATIONS.keySet().stream().reduce(0, (a, b) -> a | b);
        this.seeksRaces = Label.has(sought, Label.RACE);
        this.races = new RaceHunt(model, stepByStep);
        this.random = new Random(seed);
        this.settings = settings;
        this.deadline = System.nanoTime()
                + (settings.timeout() == null ? 0 : settings.timeout().toNanos());
    }

    @Override
    public int flagsFound(long effort, IntPredicate hasSeen) {
        seeksRaces &= !hasSeen.test(Label.RACE);
        // In a few large helpings, since each needs a new machine.
        long share = effort / STATES_FOR_STEP / costOfStep;
        if (seeksAnything() && effort >= LEAST_STATES && share >= 2 * spent()) {
            runUntil(share);
        }
        return flagsFound();
    }

    private boolean seeksAnything() {
        return sought != 0 || (seeksRaces && !races.hasFound());
    }

    private int flagsFound() {
        int ahead = (trap == null ? 0 : Walk.ARRIVED) | (races.hasFound() ? Label.RACE : 0);
        return shortest.keySet().stream().reduce(ahead, (a, b) -> a | b);
    }

    private long spent() {
        return steps + looks * STEPS_FOR_LOOK / costOfStep;
    }

    /** Makes runs until they have so many steps together. */
    public void goOnUntil(long totalSteps) {
        allowOvertime();
        runUntil(totalSteps);
    }

    private void runUntil(long totalSteps) {
        Walk walk = new Walk(model.get(), sought);
        long before = steps;
        while (seeksAnything() && spent() < totalSteps && !mustStop()) {
            run(walk)
                    .ifPresent(found -> shortest.merge(
                            found.flag(),
                            found,
                            (a, b) -> b.moves().size() < a.moves().size() ? b : a));
            steps = before + walk.steps();
        }
    }

    private void allowOvertime() {
        long now = System.nanoTime();
        deadline = now + Math.max(deadline - now, OVERTIME_NANOS);
    }

    private boolean mustStop() {
        return settings.monitor().isCancelled() || (settings.timeout() != null && System.nanoTime() - deadline > 0);
    }

    private Optional<Walk.Catch> run(Walk walk) {
        Choices dice = (low, high) -> (int) (low + Math.floorMod(random.nextLong(), (long) high - low + 1));
        walk.start(dice);
        Strategy strategy = switch (runs++ % 3) {
            case 0 -> new Strategy.HoldAndWait(random, walk);
            case 1 -> new Strategy.FewPreemptions(random);
            default -> new Strategy.RandomPriorities(random);
        };
        int length = Math.min(LONGEST_RUN, Math.min(walk.machine().processes().size(), 32) * (16 << random.nextInt(6)));
        while (!walk.allowed().isEmpty() && walk.length() < length && !mustStop()) {
            List<Move> regular = walk.allowed().stream()
                    .filter(move -> !move.kind().isMishap())
                    .toList();
            boolean mishap = regular.isEmpty()
                    || (regular.size() < walk.allowed().size() && random.nextInt(STEPS_FOR_MISHAP) == 0);
            walk.make(
                    mishap ? walk.allowed().get(random.nextInt(walk.allowed().size())) : strategy.pick(regular), dice);
            if (seeksRaces) {
                races.lookAt(walk);
            }
        }
        if (!walk.allowed().isEmpty()
                && trap == null
                && looks * STEPS_FOR_LOOK / costOfStep <= walk.steps()
                && !mustStop()) {
            looks++;
            trap = lookAhead
                    .apply(walk.machine())
                    .map(ahead -> new Trap(
                            walk.soFar(),
                            ImmutableIntArray.copyOf(walk.machine().state().snapshot()),
                            ahead))
                    .orElse(null);
        }
        return walk.result();
    }

    /** A run that violates the property, made as short as leaving out moves can make it. */
    public Optional<Counterexample> counterexample(Property property) {
        allowOvertime();
        if (property == Property.RACE_FREEDOM) {
            return races.shortened(this::mustStop)
                    .map(find -> counterexample(Finding.of(Violation.RACE), find.run(), find.steps(), List.of()));
        }
        return counterexample(Violations.flagsOf(property))
                .or(() -> property == Property.DEADLOCK_FREEDOM ? movingDeadlock() : Optional.empty());
    }

    private Optional<Counterexample> movingDeadlock() {
        return Optional.ofNullable(trap).map(found -> {
            Walk walk = new Walk(model.get(), 0);
            int[] state = found.state.toArray();
            walk.headFor(() -> walk.machine().state().matches(state));
            Walk.Catch run = Shortener.shorten(
                    walk,
                    walk.repeat(found.run.initialValues(), found.run.moves()).orElse(found.run),
                    this::mustStop);
            return counterexample(found.ahead.finding(), run, found.ahead.leadIn(), found.ahead.cycle());
        });
    }

    private Counterexample counterexample(Finding finding, Walk.Catch run, List<Action> rest, List<Action> cycle) {
        MachineModel fresh = model.get();
        List<Transition> edges = run.moves().stream()
                .map(take -> new Transition(Label.of(fresh.numberOf(take.move()), 0), take.choices(), Graph.NOWHERE))
                .toList();
        List<Action> leadIn = new ArrayList<>(fresh.counterexample(
                        finding, new Run(new Route(run.initialValues(), edges), List.of(), List.of()))
                .leadIn());
        rest.stream().filter(Action.Take.class::isInstance).forEach(leadIn::add);
        return new Counterexample(finding, run.initialValues(), leadIn, cycle);
    }

    /** A run with one of these flags. */
    private Optional<Counterexample> counterexample(int anyOfFlags) {
        return shortest.values().stream()
                .filter(found -> Label.has(found.flag(), anyOfFlags))
                .findFirst()
                .map(found -> shortened.computeIfAbsent(
                        found.flag(), flag -> Shortener.shorten(new Walk(model.get(), flag), found, this::mustStop)))
                .map(found -> counterexample(
                        Finding.of(Objects.requireNonNull(VIOLATIONS.get(found.flag()))), found, List.of(), List.of()));
    }

    public int runs() {
        return runs;
    }

    public long steps() {
        return steps;
    }
}

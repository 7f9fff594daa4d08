package turnstile.check.hunt;

import com.google.common.collect.ImmutableMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import turnstile.check.Counterexample;
import turnstile.check.MachineModel;
import turnstile.check.search.Explorer;
import turnstile.check.search.Label;
import turnstile.check.search.SearchSettings;
import turnstile.hw.Choices;
import turnstile.sim.Action;
import turnstile.sim.Move;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Violation;

/** A seeded mix of random runs. Its effort is counted in steps and not in time, so that every host finds the same. */
public final class Hunt implements Explorer.Sideline {
    /** A smaller search is over in a moment, and needs no help. */
    private static final int LEAST_STATES = 500_000;

    /** A step of a run costs several states of the search, which must not be slowed down noticeably. */
    private static final int STATES_FOR_STEP = 100;

    private static final int LONGEST_RUN = 5_000;
    private static final int STEPS_FOR_MISHAP = 50;

    private static final Map<Integer, Violation> VIOLATIONS = ImmutableMap.of(
            Label.FAILED, Violation.FAILURE,
            Label.BROKEN, Violation.FAILURE,
            Label.FINAL_FALSE, Violation.FINAL_FALSE,
            Label.COLLIDED, Violation.COLLISION,
            Label.ALL_ASLEEP, Violation.ASLEEP);

    private final Supplier<MachineModel> model;
    private final int sought;
    private final Random random;
    private final SearchSettings.Monitor monitor;
    private final Map<Integer, Walk.Catch> shortest = new TreeMap<>();
    private final Map<Integer, Walk.Catch> shortened = new HashMap<>();
    private int runs;
    private long steps;

    /**
     * @param model makes a model at the start of the search, without shortcuts
     * @param sought the {@link Label} flags to look for
     */
    public Hunt(Supplier<MachineModel> model, int sought, long seed, SearchSettings.Monitor monitor) {
        this.model = model;
        this.sought = sought & VIOLATIONS.keySet().stream().reduce(0, (a, b) -> a | b);
        this.random = new Random(seed);
        this.monitor = monitor;
    }

    @Override
    public int flagsFound(int states) {
        // In a few large helpings, since each needs a new machine.
        if (states >= LEAST_STATES && states / STATES_FOR_STEP >= 2 * steps) {
            goOnUntil(states / STATES_FOR_STEP);
        }
        return flagsFound();
    }

    private int flagsFound() {
        return shortest.keySet().stream().reduce(0, (a, b) -> a | b);
    }

    /** Makes runs until they have so many steps together. */
    public void goOnUntil(long totalSteps) {
        Walk walk = new Walk(model.get(), sought);
        long before = steps;
        while (sought != 0 && steps < totalSteps && !monitor.isCancelled()) {
            run(walk)
                    .ifPresent(found -> shortest.merge(
                            found.flag(),
                            found,
                            (a, b) -> b.moves().size() < a.moves().size() ? b : a));
            steps = before + walk.steps();
        }
    }

    private Optional<Walk.Catch> run(Walk walk) {
        Choices dice = (low, high) -> (int) (low + Math.floorMod(random.nextLong(), (long) high - low + 1));
        walk.start(dice);
        Strategy strategy = switch (runs++ % 3) {
            case 0 -> new Strategy.HoldAndWait(random, walk.machine());
            case 1 -> new Strategy.FewPreemptions(random);
            default -> new Strategy.RandomPriorities(random);
        };
        int length = Math.min(LONGEST_RUN, walk.machine().processes().size() * (16 << random.nextInt(6)));
        while (!walk.allowed().isEmpty() && walk.length() < length) {
            List<Move> regular = walk.allowed().stream()
                    .filter(move -> !move.kind().isMishap())
                    .toList();
            boolean mishap = regular.isEmpty()
                    || (regular.size() < walk.allowed().size() && random.nextInt(STEPS_FOR_MISHAP) == 0);
            walk.make(
                    mishap ? walk.allowed().get(random.nextInt(walk.allowed().size())) : strategy.pick(regular), dice);
        }
        return walk.result();
    }

    /** A run with one of these flags, made as short as leaving out moves can make it. */
    public Optional<Counterexample> counterexample(int anyOfFlags) {
        return shortest.values().stream()
                .filter(found -> Label.has(found.flag(), anyOfFlags))
                .findFirst()
                .map(found -> shortened.computeIfAbsent(
                        found.flag(), flag -> Shortener.shorten(new Walk(model.get(), flag), found)))
                .map(found -> new Counterexample(
                        Finding.of(Objects.requireNonNull(VIOLATIONS.get(found.flag()))),
                        found.initialValues(),
                        Stream.<Action>concat(Stream.of(new Action.Settle()), found.moves().stream())
                                .toList(),
                        List.of()));
    }

    public int runs() {
        return runs;
    }

    public long steps() {
        return steps;
    }
}

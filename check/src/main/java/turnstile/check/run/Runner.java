package turnstile.check.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.check.Violation;
import turnstile.check.trace.Replay;
import turnstile.check.trace.Trace;
import turnstile.hw.HardwareObserver;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.Task;
import turnstile.hw.source.InputException;
import turnstile.kernel.Kernel;
import turnstile.kernel.KernelObserver;
import turnstile.kernel.Move;
import turnstile.kernel.Options;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Action;
import turnstile.kernel.timed.Simulation;
import turnstile.sync.Sync;

/** Runs a program under its policy, after any forced moves, until there is an outcome. */
public final class Runner {
    private static final int FIRST_STRETCH = 512;
    /** Daemons that come to rest within this many cycles of the last process's end may finish their work. */
    private static final int DAEMON_GRACE = 100_000;

    private final Simulation simulation;
    private final Kernel kernel;
    private final List<Action> actions = new ArrayList<>();
    private final List<Kill> kills;
    private final Deque<Kill> dueKills = new ArrayDeque<>();
    private final Watch watch = new Watch();
    private final Output output = new Output();
    private int unfinished;
    private @Nullable Violation violation;

    private Runner(Program program, Options options, List<Kill> kills) {
        this.simulation = Simulation.start(Sync.boot(program, options), List.of());
        this.kernel = simulation.kernel();
        this.kills = new ArrayList<>(kills);
        this.unfinished =
                (int) program.tasks().stream().filter(task -> !task.daemon()).count();
        kernel.observe(watch);
        kernel.observe(output);
        if (kills.stream().anyMatch(kill -> kill.point() != Kill.Point.CYCLE)) {
            kernel.hardware().observe(watch);
        }
    }

    public static RunResult run(Program program, Options options) {
        return run(program, options, List.of(), List.of(), simulation -> {});
    }

    /**
     * Runs the program with all that can be asked for.
     *
     * @param schedule the moves to make first, as {@link Schedule} parses them
     * @param attach called before the first cycle, to add observers
     */
    public static RunResult run(
            Program program, Options options, List<Action> schedule, List<Kill> kills, Consumer<Simulation> attach) {
        Runner runner = new Runner(program, options, kills);
        attach.accept(runner.simulation);
        Outcome outcome = runner.follow(schedule);
        outcome = outcome != null ? outcome : runner.runOn();
        Trace trace = Trace.of(program, options, List.of(), runner.actions, Trace.Finding.of(runner.violation));
        return new RunResult(outcome, runner.simulation, runner.output.lines(), runner.output.isCut(), trace);
    }

    /** The result of a saved run, re-executed. */
    public static RunResult replay(Trace trace) {
        Output output = new Output();
        Simulation end =
                Replay.verified(trace, simulation -> simulation.kernel().observe(output));
        Violation violation = trace.finding().violation();
        Outcome outcome = violation != null
                ? Outcome.of(violation)
                : end.kernel().processes().workRemains() ? Outcome.LIMIT : Outcome.FINISHED;
        return new RunResult(outcome, end, output.lines(), output.isCut(), trace);
    }

    private @Nullable Outcome follow(List<Action> schedule) {
        for (int i = 0; i < schedule.size() && failed() == null; i++) {
            try {
                apply(schedule.get(i));
            } catch (InputException e) {
                throw new InputException("move " + (i + 1) + " of the schedule: " + e.getMessage());
            }
            killThoseDue();
        }
        return failed();
    }

    private Outcome runOn() {
        long limit = kernel.options().cycles();
        boolean onlyDaemons = kernel.program().tasks().stream().allMatch(Task::daemon);
        for (long stretch = FIRST_STRETCH; ; stretch = Math.min(2 * stretch, limit)) {
            if (unfinished == 0 && !onlyDaemons) {
                return finish(limit);
            }
            long progress = progress();
            long until = Math.min(Math.min(limit, simulation.now() + stretch), nextKillCycle());
            advance(until);
            boolean killed = killThoseDue();
            Outcome outcome = ended();
            if (outcome != null) {
                return outcome;
            }
            if (!killed
                    && progress == progress()
                    && simulation.now() >= until
                    && SpinCheck.isHopeless(kernel, stretch)) {
                return found(Violation.SPINNING);
            }
            if (simulation.now() >= limit && (unfinished > 0 || onlyDaemons)) {
                return Outcome.LIMIT;
            }
        }
    }

    /** Every process that must finish has. A look ahead tells whether the daemons would ever stop. */
    private Outcome finish(long limit) {
        if (!simulation.isQuiet()) {
            long until = Math.min(limit, simulation.now() + DAEMON_GRACE);
            Simulation ahead = simulation.copy();
            ahead.advance(until);
            if (ahead.now() < until) {
                advance(until);
            }
        }
        Outcome outcome = ended();
        return outcome != null ? outcome : Outcome.FINISHED;
    }

    private @Nullable Outcome ended() {
        Outcome failed = failed();
        if (failed != null || !simulation.isQuiet()) {
            return failed;
        }
        Violation wrong = Endings.atRest(kernel);
        return wrong != null ? found(wrong) : Outcome.FINISHED;
    }

    private @Nullable Outcome failed() {
        Violation wrong = Endings.sudden(simulation);
        return wrong != null ? found(wrong) : simulation.failure() != null ? Outcome.LIMIT : null;
    }

    private Outcome found(Violation what) {
        violation = what;
        return Outcome.of(what);
    }

    private void advance(long until) {
        simulation.advance(until);
        if (!actions.isEmpty() && actions.get(actions.size() - 1) instanceof Action.RunUntil) {
            actions.remove(actions.size() - 1);
        }
        // What ends a run between two cycles happens only if the replay, too, goes on to the next.
        actions.add(new Action.RunUntil(simulation.wasStopped() ? simulation.now() : until));
    }

    private void apply(Action action) {
        action.applyTo(simulation);
        actions.add(action);
    }

    private long nextKillCycle() {
        return kills.stream()
                .filter(kill -> kill.point() == Kill.Point.CYCLE)
                .mapToLong(Kill::at)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private boolean killThoseDue() {
        takeDue(kill -> kill.point() == Kill.Point.CYCLE && kill.at() <= simulation.now());
        boolean any = !dueKills.isEmpty();
        for (Kill kill = dueKills.poll(); kill != null && failed() == null; kill = dueKills.poll()) {
            if (!kernel.processes().status(kill.pid()).isOver()) {
                apply(new Action.Take(Move.of(Move.Kind.CRASH, kill.pid()), List.of()));
            }
        }
        return any;
    }

    private boolean takeDue(Predicate<Kill> isDue) {
        return kills.removeIf(kill -> isDue.test(kill) && dueKills.add(kill));
    }

    private long progress() {
        return kernel.hardware().memory().changes() + watch.events;
    }

    private final class Watch implements KernelObserver, HardwareObserver {
        long events;

        @Override
        public void statusChanged(int pid, Status from, Status to) {
            events += from.isOnQueue() ? 1 : 0;
            if (to.isOver() && !kernel.program().tasks().get(pid).daemon() && --unfinished == 0) {
                simulation.requestStop();
            }
        }

        @Override
        public void marked(int pid, Opcode marker) {
            events++;
        }

        @Override
        public void printed(int pid, String line) {
            events++;
        }

        @Override
        public void executing(int pid, int pc) {
            if (takeDue(kill -> kill.pid() == pid && kill.isAt(kernel.program(), pc))) {
                simulation.requestStop();
            }
        }
    }
}

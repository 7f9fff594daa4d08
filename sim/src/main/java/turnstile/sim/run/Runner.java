package turnstile.sim.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.kernel.ProcessState;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.Simulation;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Violation;

/** Runs a program under its policy, after any forced moves, until there is an outcome. */
public final class Runner {
    private static final int FIRST_STRETCH = 512;
    /** Daemons that come to rest within this many cycles of the last process's end may finish their work. */
    private static final int DAEMON_GRACE = 100_000;

    /** Tells whether a machine that has changed nothing for so many cycles never will again. That takes a search. */
    public interface SpinJudge {
        boolean isHopeless(Machine machine, long idleCycles);
    }

    private final SpinJudge spinJudge;
    private final Simulation simulation;
    private final Machine machine;
    private final List<Action> actions = new ArrayList<>();
    private final List<Kill> kills;
    private final Deque<Kill> dueKills = new ArrayDeque<>();
    private final Activity activity = new Activity();
    private final Output output = new Output();
    private int unfinished;
    private @Nullable Violation violation;

    private Runner(Program program, Options options, List<Kill> kills, SpinJudge spinJudge) {
        this.spinJudge = spinJudge;
        this.simulation = Simulation.start(program, options, List.of());
        this.machine = simulation.machine();
        this.kills = new ArrayList<>(kills);
        this.unfinished = (int) program.tasks().stream()
                .filter(task -> !task.daemon() && !task.dormant())
                .count();
        if (awaitsPlace()) {
            machine.observeClosely(activity);
        } else {
            machine.observe(activity);
        }
    }

    public static RunResult run(Program program, Options options, SpinJudge spinJudge) {
        return run(program, options, spinJudge, List.of(), List.of(), simulation -> {});
    }

    /**
     * Runs the program with all that can be asked for.
     *
     * @param schedule the moves to make first, as {@link Schedule} parses them
     * @param attach called before the first cycle, to add observers
     */
    public static RunResult run(
            Program program,
            Options options,
            SpinJudge spinJudge,
            List<Action> schedule,
            List<Kill> kills,
            Consumer<Simulation> attach) {
        Runner runner = new Runner(program, options, kills, spinJudge);
        attach.accept(runner.simulation);
        Outcome outcome = runner.follow(schedule);
        outcome = outcome != null ? outcome : runner.runOn();
        Trace trace = Trace.of(program, options, List.of(), runner.actions, Trace.Conclusion.of(runner.violation));
        return new RunResult(outcome, runner.simulation, runner.output.lines(), runner.output.isCut(), trace);
    }

    /** The result of a saved run, re-executed. */
    public static RunResult replay(Trace trace) {
        Output output = new Output();
        Simulation end =
                Replay.verified(trace, simulation -> simulation.machine().observe(output));
        Violation violation = trace.conclusion().violation();
        Outcome outcome = violation != null
                ? Outcome.of(violation)
                : end.machine().processes().workRemains() ? Outcome.LIMIT : Outcome.FINISHED;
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
        long limit = machine.options().cycles();
        boolean onlyDaemons = machine.program().tasks().stream().allMatch(task -> task.daemon() || task.dormant());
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
                    && spinJudge.isHopeless(machine, stretch)) {
                return found(Violation.SPINNING);
            }
            if (simulation.now() >= limit && (unfinished > 0 || onlyDaemons)) {
                return Outcome.LIMIT;
            }
        }
    }

    /** Every process that must finish has. A look ahead tells whether the daemons would ever stop. */
    private Outcome finish(long limit) {
        if (!simulation.isQuiet() && !machine.program().hasHeap()) {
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
        Violation wrong = Endings.atRest(machine);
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
        runUpTo(until);
        if (!actions.isEmpty() && actions.get(actions.size() - 1) instanceof Action.RunUntil) {
            actions.remove(actions.size() - 1);
        }
        // What ends a run between two cycles happens only if the replay, too, goes on to the next.
        actions.add(new Action.RunUntil(simulation.wasStopped() ? simulation.now() : until));
    }

    /** Stops early when the last process ends, or when a process comes to where it is to be killed. */
    private void runUpTo(long until) {
        boolean hadWork = unfinished > 0;
        BooleanSupplier stop = () -> (hadWork && unfinished == 0) || !dueKills.isEmpty();
        if (!awaitsPlace()) {
            simulation.advance(until, stop);
            return;
        }
        long before;
        do {
            before = simulation.now();
            simulation.advance(Math.min(until, before + 1), stop);
        } while (simulation.now() > before && simulation.now() < until && !simulation.wasStopped());
    }

    private boolean awaitsPlace() {
        return kills.stream().anyMatch(kill -> kill.point() != Kill.Point.CYCLE);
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
            if (!machine.stateOf(kill.pid()).isTerminated()) {
                apply(new Action.Take(Move.of(Move.Kind.CRASH, kill.pid()), List.of()));
            }
        }
        return any;
    }

    private void takeDue(Predicate<Kill> isDue) {
        kills.removeIf(kill -> isDue.test(kill) && dueKills.add(kill));
    }

    private long progress() {
        return machine.memory().changes() + machine.memory().counted() + activity.events;
    }

    /** Counts what shows that the run is getting somewhere, and notes the kills that have become due. */
    private final class Activity implements MachineObserver {
        long events;

        @Override
        public void stateChanged(int pid, ProcessState from, ProcessState to) {
            events += from.isOnQueue() ? 1 : 0;
            if (from.isAlive() != to.isAlive() && !machine.process(pid).task().daemon()) {
                unfinished += to.isAlive() ? 1 : -1;
            }
        }

        @Override
        public void marked(int pid, Opcode marker) {
            events++;
        }

        @Override
        public void printed(int pid, String line) {
            events++;
            output.printed(pid, line);
        }

        @Override
        public void executing(int pid, int pc) {
            takeDue(kill -> kill.pid() == pid && kill.isAt(machine.program(), pc));
        }
    }
}

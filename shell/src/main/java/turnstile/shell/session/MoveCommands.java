package turnstile.shell.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import turnstile.isa.Instruction;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessTable;
import turnstile.shell.io.Text;
import turnstile.shell.report.StatisticsReport;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;
import turnstile.sim.run.Output;
import turnstile.sim.run.Schedule;
import turnstile.sim.watch.Detectors;

/** The commands that move the run forwards and backwards. */
@Command
record MoveCommands(Session session) {
    /** How far one step goes. */
    private enum Grain {
        INSTRUCTION,
        ACCESS,
        LINE
    }

    /** Who steps, and how often. */
    static final class Steps {
        @Parameters(
                arity = "0..2",
                paramLabel = "PROCESS N",
                hideParamSyntax = true,
                description = "Either may be left out.")
        List<String> words = new ArrayList<>();
    }

    private static final int STRETCH = 4096;
    /** A spin loop on one line never leaves it. */
    private static final int LONGEST_LINE = 200;

    @Command(
            description = "Take N shared accesses: in that process, or else as the recorded future or the policy says.",
            aliases = "s",
            footer = "Example: step P0 3")
    void step(@Mixin Steps steps) {
        repeat(steps.words, Grain.ACCESS);
    }

    @Command(description = "As step, by instructions.", aliases = "si", footer = "Example: stepi P0")
    void stepi(@Mixin Steps steps) {
        repeat(steps.words, Grain.INSTRUCTION);
    }

    @Command(description = "As step, by source lines.", aliases = "n", footer = "Example: next P0")
    void next(@Mixin Steps steps) {
        repeat(steps.words, Grain.LINE);
    }

    private void repeat(List<String> typed, Grain grain) {
        List<String> words = new ArrayList<>(typed);
        int times = !words.isEmpty() && words.get(words.size() - 1).matches("[0-9]{1,6}")
                ? Integer.parseInt(words.remove(words.size() - 1))
                : 1;
        InputException.require(words.size() <= 1, "expected a process and a number, as in 'step P0 3'");
        int pid = words.isEmpty() ? Pcb.NOBODY : session.program().pidOf(words.get(0));
        for (int i = 0; i < times && !session.interrupted.get() && (i == 0 || session.violation() == null); i++) {
            if (pid != Pcb.NOBODY) {
                stepIn(pid, grain);
            } else if (!stepOn(grain)) {
                session.console.line("Nothing can run.");
                break;
            }
        }
        if (grain == Grain.INSTRUCTION) {
            session.print(new Views(session).cores());
        }
        session.reportEnding();
    }

    private void stepIn(int pid, Grain grain) {
        Position from = session.machine().position(pid);
        int steps = 0;
        do {
            session.perform(grain == Grain.INSTRUCTION ? new Action.Execute(pid) : Action.Take.step(pid));
        } while (grain == Grain.LINE
                && ++steps < 8
                && session.simulation().failure() == null
                && session.machine().stateOf(pid).isRunnable()
                && session.machine().position(pid).sameLine(from));
    }

    private boolean stepOn(Grain grain) {
        History history = session.history;
        long before = history.position();
        if (history.upcoming().isPresent()) {
            session.narrating(() -> history.forward(before + 1, action -> action.applyTo(history.simulation())));
            return true;
        }
        Machine machine = session.machine();
        boolean[] done = {grain == Grain.INSTRUCTION};
        MachineObserver watcher = new MachineObserver() {
            @Override
            public void executing(int pid, int pc) {
                List<Instruction> code = session.program().code();
                boolean endsLine = pc + 1 == code.size()
                        || !code.get(pc + 1).position().sameLine(code.get(pc).position());
                done[0] |= grain == Grain.ACCESS ? code.get(pc).isStep() : endsLine;
            }
        };
        machine.observeClosely(watcher);
        session.narrating(() -> {
            for (int i = 0; history.run(history.simulation().now() + 1) && !done[0] && i < LONGEST_LINE; i++) {
                // Until the watcher has seen enough.
            }
        });
        machine.stopObserving(watcher);
        return history.position() > before;
    }

    @Command(
            description = "Make the moves of a schedule, such as P0 P1*3 drain:P0 irq:timer@P1 done:printer wake:P0.",
            footer = "Example: schedule P0 P1*3")
    void schedule(@Parameters(arity = "1..*", paramLabel = "MOVE") List<String> moves) {
        Schedule.parse(String.join(" ", moves), session.program()).forEach(session::perform);
        session.reportEnding();
    }

    @Command(
            description = "Run under the policy, to the end, a breakpoint or so many cycles.",
            aliases = {"continue", "c"},
            footer = "Example: run 1000")
    void run(@Parameters(arity = "0..1", paramLabel = "CYCLES") @Nullable Long cycles) {
        runUntil(
                cycles != null
                        ? Math.min(cycles, Long.MAX_VALUE / 4)
                        : session.machine().options().cycles(),
                null);
    }

    @Command(
            description = "Run under the policy until a condition is true.",
            footer = "Example: until count == 2 and P0 is asleep")
    void until(@Parameters(arity = "1..*", paramLabel = "CONDITION") List<String> words) {
        String text = String.join(" ", words);
        InputException.require(
                !text.matches("(?i)output .*|.*deadlock"), "'run' stops at a deadlock by itself, and shows the output");
        runUntil(session.machine().options().cycles(), Condition.parse(text, session));
    }

    private void runUntil(long cycles, @Nullable Condition condition) {
        Machine machine = session.machine();
        Output output = new Output();
        machine.observe(output);
        Detectors detectors = new Detectors(session.simulation());
        String why = runFor(cycles, condition);
        machine.stopObserving(output);
        detectors.detach();
        output.lines().forEach(session.console::line);
        StatisticsReport.printFindings(session.console, detectors.findings());
        session.console.line(why + ". " + new Views(session).where());
        session.reportEnding();
    }

    private String runFor(long cycles, @Nullable Condition condition) {
        Simulation simulation = session.simulation();
        ProcessTable processes = simulation.machine().processes();
        Supplier<Optional<String>> stops = session.stops.tester(simulation.machine());
        boolean closely = condition != null || !session.stops.isEmpty();
        boolean hadWork = processes.workRemains();
        long start = simulation.now();
        while (simulation.now() < start + cycles) {
            // Short stretches at first, so that a short run stops close to its end.
            long stretch = closely ? 1 : Math.min(STRETCH, 1 + (simulation.now() - start) / 64);
            boolean moved = session.history.run(Math.min(start + cycles, simulation.now() + stretch));
            Optional<String> stop = stops.get();
            if (stop.isPresent() || (condition != null && condition.test().getAsBoolean())) {
                return stop.orElse("That is true now");
            } else if (!moved || simulation.failure() != null || simulation.wasStopped()) {
                return session.violation() != null || simulation.failure() != null ? "Stopped" : "Finished";
            } else if (hadWork && !processes.workRemains()) {
                return simulation.isQuiet() ? "Finished" : "Every process but the daemons has finished";
            } else if (session.interrupted.get()) {
                return "Interrupted";
            }
        }
        return "Ran " + Text.count(simulation.now() - start, "cycle")
                + (session.isDeadlocked() ? ", and nothing can change any more" : "");
    }

    @Command(
            name = "break",
            description = "Stop when a process comes to a line, to FILE:LINE, or to critical. Alone, list the stops.",
            aliases = "b",
            footer = "Example: break 12")
    void breakpoint(@Parameters(arity = "0..1", paramLabel = "PLACE") @Nullable String place) {
        if (place != null) {
            session.stops.addBreakpoint(place, session.program());
        }
        session.print(session.stops.describe(session.program()));
    }

    @Command(description = "Stop when a shared word changes.", footer = "Example: watch flag[0]")
    void watch(@Parameters(paramLabel = "WORD") String word) {
        session.stops.addWatch(session.program().addressOf(word));
    }

    @Command(description = "Remove all breakpoints and watchpoints.", footer = "Example: delete")
    void delete() {
        session.stops.clear();
    }

    @Command(
            description = "Go back N steps. What you do next replaces the future; a plain step follows it.",
            aliases = {"reverse-step", "rs"},
            footer = "Example: back 3")
    void back(@Parameters(defaultValue = "1", paramLabel = "N") int steps) {
        InputException.require(steps > 0, "back takes a number from 1 up");
        session.history.back(steps);
        arrived();
    }

    @Command(
            name = "goto",
            description = "Go to step N, in the past or in the recorded future.",
            footer = "Example: goto 0")
    void goTo(@Parameters(paramLabel = "N") long step) {
        InputException.require(
                step >= 0 && step <= session.history.end(), "the run has the steps 0 to " + session.history.end());
        session.history.seek(step);
        arrived();
    }

    @Command(description = "Go back to just after the last write of a shared word.", footer = "Example: last count")
    void last(@Parameters(paramLabel = "WORD") String word) {
        long position = session.history.lastWrite(session.program().addressOf(word));
        InputException.require(position >= 0, "nothing wrote " + word + " before this step");
        goTo(position);
    }

    private void arrived() {
        Views views = new Views(session);
        session.console.line(views.where());
        session.print(views.processes());
        session.reportEnding();
    }
}

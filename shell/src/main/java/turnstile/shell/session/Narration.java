package turnstile.shell.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.SwitchIn;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.sim.Action;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;
import turnstile.sim.record.Event;
import turnstile.sim.record.JavaNames;
import turnstile.sim.record.Journal;
import turnstile.sim.record.KernelEvent;
import turnstile.sim.record.KernelWording;
import turnstile.sim.record.Step;

/**
 * Tells what the processes and the kernel do while the run moves on. It watches until it is closed. What happens under
 * the policy is dated by its cycle, and a move by hand by its step.
 */
final class Narration implements MachineObserver, AutoCloseable {
    /** When, who and where, and what that did. */
    private record Line(String date, String who, String what) {
        /** Where the two do not fit side by side, the second goes below the first. */
        void print(Console console) {
            int column = Text.width(date) + 2;
            int room = console.width() - column - 1;
            String whole = (who + what).stripTrailing();
            if (Text.width(whole) <= room || Text.width(who) < SHORT_NAME) {
                console.definition(date, column, whole);
                return;
            }
            console.line(date + "  " + Text.cut(who.stripTrailing(), room));
            Text.wrapAtCommas(what, room - 2).forEach(part -> console.line(" ".repeat(column + 2) + part));
        }
    }

    /** It is not worth a line of its own. */
    private static final int SHORT_NAME = 12;

    private static final int MOST_LINES = 24;

    private final Simulation simulation;

    private final Journal journal;
    private final List<Line> lines = new ArrayList<>();

    /** The last instruction of each process that has run since the last note. The latest comes last. */
    private final Map<Integer, Integer> executed = new LinkedHashMap<>();

    /** What to say of the last cycle or move if nothing shows in it. */
    private List<Line> silence = List.of();

    private boolean toldOfCode;
    private Program program;

    Narration(Simulation simulation) {
        this.simulation = simulation;
        this.program = JavaNames.now(simulation.machine());

        this.journal = new Journal(simulation);
        simulation.machine().observeClosely(this);
    }

    @Override
    public void close() {
        journal.detach();
        simulation.machine().stopObserving(this);
    }

    @Override
    public void executing(int pid, int pc) {
        executed.remove(pid);
        executed.put(pid, pc);
    }

    /** The policy has run the machine for one cycle, which began at that time. */
    void noteCycle(long cycle) {
        String date = date("cycle", cycle);
        List<Line> busy = computing(date);
        note(
                date,
                Narration::isNews,
                busy.isEmpty() ? List.of(new Line(date, "", "no process executes anything")) : busy);
    }

    /** A move or change by hand has brought the run to that position. */
    void noteMove(long position, Action action) {
        String date = date("step", position);
        List<Line> busy = computing(date);
        Line otherwise = busy.isEmpty()
                ? new Line(date, "", "by hand: " + ByHand.describe(action, program))
                : busy.get(busy.size() - 1);
        note(date, Narration::isNewsToScheduler, List.of(otherwise));
    }

    private static String date(String unit, long number) {
        return Style.DIM.on(Text.padRight(unit, 6) + Text.padLeft(String.valueOf(number), 3));
    }

    private void note(String date, Predicate<KernelEvent> wanted, List<Line> otherwise) {
        int before = lines.size();
        for (Journal.Entry entry : journal.take()) {
            // Most steps of Java touch only what the library keeps for itself.
            boolean tells = entry.step() != null
                    && !(program.hasHeap() && entry.step().events().isEmpty());
            program = tells ? JavaNames.now(simulation.machine()) : program;
            if (tells && entry.step() != null) {
                lines.add(line(date, entry.step(), entry.kernel()));
                toldOfCode |= entry.step().pc() != Step.NO_CODE;
            }
            entry.kernel().stream()
                    .filter(wanted)
                    .forEach(event -> lines.add(new Line(date, Style.DOUBT.on("[kernel]") + " ", sentence(event))));
        }
        silence = lines.size() > before ? List.of() : otherwise;
        executed.clear();
    }

    /** A system call is told in its step's line, and a handler's own steps say that it interrupts and returns. */
    private static boolean isNews(KernelEvent event) {
        if (event instanceof KernelEvent.SwitchedOut out) {
            return out.state() != ProcessState.INTERRUPTED && out.state() != ProcessState.IDLE;
        } else if (event instanceof KernelEvent.SwitchedIn in) {
            return in.why() != SwitchIn.HANDLER;
        }
        return !(event instanceof KernelEvent.Called || event instanceof KernelEvent.Returned);
    }

    /** Whoever plays the scheduler knows who runs, and is told of a switch only if the kernel forces it. */
    private static boolean isNewsToScheduler(KernelEvent event) {
        if (event instanceof KernelEvent.SwitchedOut out) {
            return out.state().isOnQueue();
        } else if (event instanceof KernelEvent.SwitchedIn in) {
            return in.why() == SwitchIn.RESUMED;
        }
        return isNews(event);
    }

    private String sentence(KernelEvent event) {
        return new KernelWording(program, simulation.machine().options()).sentence(event);
    }

    private Line line(String date, Step step, List<KernelEvent> kernel) {
        Stream<String> calls =
                kernel.stream().filter(KernelEvent.Called.class::isInstance).map(this::sentence);
        Stream<String> effects = step.events().stream()
                .filter(event -> event.kind() != Event.Kind.BY_HAND)
                .map(event -> event.describe(program));
        return line(
                date,
                step.pid(),
                step.pc(),
                Stream.concat(calls, effects).distinct().collect(Collectors.joining(", ")));
    }

    private Line line(String date, int pid, int pc, String what) {
        String who = pid == Pcb.NOBODY ? "" : Style.NAME.on(program.taskName(pid)) + " ";
        String where =
                pc == Step.NO_CODE || Views.isInRuntime(program.code().get(pc).position())
                        ? ""
                        : Views.code(program, program.code().get(pc).position()) + "   ";
        return new Line(date, who + where, what);
    }

    private List<Line> computing(String date) {
        List<Line> busy = new ArrayList<>();
        executed.forEach((pid, pc) -> {
            boolean rests = program.code().get(pc).opcode == Opcode.NONCRITICAL;
            busy.add(line(date, pid, pc, rests ? "rests" : "computes alone"));
        });
        return busy;
    }

    /** Whether some process has done something in its code that shows. */
    boolean tellsOfCode() {
        return toldOfCode;
    }

    /** Whether nothing has happened that shows. */
    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Ends the narration with where the processes are, unless it says so already. After this it is never empty. */
    Narration neverSilent() {
        if (!toldOfCode) {
            lines.addAll(silence);
        }
        silence = List.of();
        return this;
    }

    void print(Console console) {
        int first = Math.max(0, lines.size() - MOST_LINES);
        if (first > 0) {
            console.line(Style.DIM.on("(" + Text.count(first, "earlier event") + " left out)"));
        }
        lines.subList(first, lines.size()).forEach(line -> line.print(console));
    }
}

package turnstile.shell.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.hw.Contexts;
import turnstile.hw.InterruptController;
import turnstile.hw.Memory;
import turnstile.hw.StoreBuffers;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.Section;
import turnstile.isa.Statements;
import turnstile.isa.Variable;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.lang.outline.Excerpts;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.RunReport;
import turnstile.shell.report.StatisticsReport;
import turnstile.sim.Machine;
import turnstile.sim.Regions;
import turnstile.sim.Simulation;
import turnstile.sim.watch.Statistics;
import turnstile.sim.watch.Timeline;
import turnstile.sim.watch.WaitFor;

/** The state of a session, as lines of text. */
record Views(Session session) {
    private static final int AROUND = 4;

    private Machine machine() {
        return session.machine();
    }

    private Program program() {
        return session.program();
    }

    private IntStream pids() {
        return IntStream.range(0, program().tasks().size());
    }

    private String names(List<Integer> pids) {
        return pids.stream().map(program()::taskName).collect(Collectors.joining(" "));
    }

    static String code(Program program, Position position) {
        return Style.DIM.on(Statements.shortPlace(program, position)) + " " + Excerpts.at(position);
    }

    static String region(Machine machine, int pid) {
        Regions regions = machine.regions();
        return regions.isInside(pid)
                ? "inside"
                : regions.isTrying(pid) ? "trying" : regions.isExiting(pid) ? "exiting" : "";
    }

    String where() {
        History history = session.history;
        return "Step " + Text.grouped(history.position())
                + (history.end() > history.position() ? " of " + Text.grouped(history.end()) : "") + ", cycle "
                + Text.grouped(session.simulation().now()) + ".";
    }

    List<String> processes() {
        TextTable table = new TextTable().header("pid", "name", "state", "region", "priority", "at");
        pids().forEach(pid -> {
            int priority = machine().process(pid).priority();
            int base = machine().process(pid).basePriority();
            String at = machine().stateOf(pid).isTerminated()
                    ? ""
                    : code(program(), machine().position(pid));
            table.row(
                    String.valueOf(pid),
                    Style.NAME.on(program().taskName(pid)),
                    state(pid),
                    region(machine(), pid),
                    priority + (priority != base ? " (base " + base + ")" : ""),
                    at);
        });
        return table.lines();
    }

    String state(int pid) {
        ProcessState status = machine().stateOf(pid);
        int core = session.simulation().coreOf(pid);
        return status == ProcessState.READY && core >= 0
                ? "on core " + core
                : Names.of(status)
                        + (status.isOnQueue()
                                ? " on "
                                        + program()
                                                .objectName(
                                                        machine().process(pid).sleepsOn())
                                : "");
    }

    List<String> cores() {
        TextTable table = new TextTable().header("core", "runs", "pending", "masked", "registers");
        InterruptController controller = machine().interruptController();
        IntStream.range(0, controller.cores()).forEach(core -> {
            int pid = session.simulation().running(core);
            table.row(
                    String.valueOf(core),
                    pid == Pcb.NOBODY ? "idle" : program().taskName(pid),
                    interrupts(each -> controller.isPending(core, each)),
                    interrupts(each -> controller.isMasked(core, each)),
                    pid == Pcb.NOBODY ? "" : registers(pid));
        });
        return table.lines();
    }

    private static String interrupts(Predicate<Interrupt> test) {
        return Arrays.stream(Interrupt.values()).filter(test).map(Names::of).collect(Collectors.joining(" "));
    }

    /** The registers that are not 0, and the local words. */
    String registers(int pid) {
        Contexts contexts = machine().contexts();
        Section section = program().sectionAt(contexts.pc(pid));
        StringJoiner text = new StringJoiner(" ")
                .add("pc=" + contexts.pc(pid))
                .add("flags=" + List.of("less", "equal", "greater").get(contexts.flags(pid) + 1));
        for (int slot = 0; slot < Math.min(section.slots(), 200); slot++) {
            Section.Local local = section.localAt(slot);
            if (local != null || contexts.slot(pid, slot) != 0) {
                text.add(
                        section.nameOf(slot) + (local != null && local.array() ? "[" + (slot - local.slot()) + "]" : "")
                                + "=" + contexts.slot(pid, slot));
            }
        }
        return text + (contexts.interruptsOff(pid) ? " interrupts off" : "");
    }

    List<String> memory(Predicate<Variable> wanted) {
        Memory memory = machine().memory();
        return program().variables().stream()
                .filter(wanted)
                .map(variable -> variable.name() + " = "
                        + RunReport.show(
                                variable,
                                IntStream.range(0, variable.length())
                                        .mapToObj(i -> memory.peek(variable.address() + i))
                                        .toList()))
                .toList();
    }

    List<String> queues() {
        TextTable table =
                new TextTable().row("ready", "", "", names(session.simulation().readyQueue()));
        for (int object = 0; object < program().objects().size(); object++) {
            KernelObject.Kind kind = program().objects().get(object).kind();
            int owner = machine().owner(object);
            String state = kind.isSemaphore()
                    ? "count " + machine().count(object)
                    : !kind.isMutex()
                            ? ""
                            : owner == Pcb.NOBODY
                                    ? "free"
                                    : "held by " + program().taskName(owner);
            table.row(
                    program().objectName(object),
                    Names.of(kind),
                    state,
                    machine().sleepers(object).isEmpty()
                            ? ""
                            : "asleep: " + names(machine().sleepers(object)));
        }
        return table.lines();
    }

    List<String> buffers() {
        StoreBuffers buffers = machine().storeBuffers();
        return pids().filter(pid -> buffers.size(pid) > 0)
                .mapToObj(pid -> program().taskName(pid) + ": "
                        + IntStream.range(0, buffers.size(pid))
                                .mapToObj(i ->
                                        program().wordName(buffers.address(pid, i)) + " = " + buffers.value(pid, i))
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    List<String> waits() {
        return WaitFor.graph(machine(), session.holders()).stream()
                .map(edge ->
                        program().taskName(edge.sleeper()) + " -> " + program().objectName(edge.object())
                                + (edge.holders().isEmpty() ? "" : " -> " + names(edge.holders())))
                .toList();
    }

    /** The source with each process's name beside its line: all of it, or only the lines near one. */
    List<String> source(boolean whole) {
        TextTable table = new TextTable().alignRight(0, 1);
        for (SourceFile file : program().code().stream()
                .map(in -> in.position().file())
                .distinct()
                .toList()) {
            Map<Integer, List<Integer>> at = pids().filter(
                            pid -> machine().position(pid).file().equals(file)
                                    && !machine().stateOf(pid).isTerminated())
                    .boxed()
                    .collect(
                            Collectors.groupingBy(pid -> machine().position(pid).line()));
            if (whole || !at.isEmpty()) {
                table.row("", "", Style.BOLD.on(file.name()));
            }
            IntStream.rangeClosed(1, file.lines().size())
                    .filter(line -> whole || at.keySet().stream().anyMatch(near -> Math.abs(near - line) <= AROUND))
                    .forEach(line -> table.row(
                            marker(at.getOrDefault(line, List.of())),
                            Style.DIM.on(String.valueOf(line)),
                            file.line(line).replace("\t", "    ")));
        }
        return table.lines();
    }

    List<String> assembly(int pid) {
        Section section = program().sectionAt(program().tasks().get(pid).entry());
        List<String> texts = Disassembler.instructions(program());
        TextTable table = new TextTable().alignRight(0, 1);
        for (int pc = section.start(); pc < section.end(); pc++) {
            int here = pc;
            table.row(
                    marker(pids().filter(other -> machine().currentAddress(other) == here)
                            .boxed()
                            .toList()),
                    Style.DIM.on(String.valueOf(pc)),
                    Text.cut(texts.get(pc), 36),
                    code(program(), program().code().get(pc).position()));
        }
        return table.lines();
    }

    private String marker(List<Integer> pids) {
        return pids.isEmpty() ? "" : Style.NAME.on(Text.cut(names(pids), 18) + " >");
    }

    List<String> gantt() {
        return StatisticsReport.gantt(replayed(Timeline::new, Timeline::follow), session.console.width());
    }

    Statistics statistics() {
        return replayed(Statistics::new, Statistics::follow);
    }

    private <T> T replayed(Function<Simulation, T> start, BiConsumer<T, Simulation> follow) {
        List<T> observer = new ArrayList<>();
        session.replay(simulation -> {
            if (observer.isEmpty()) {
                observer.add(start.apply(simulation));
            } else {
                follow.accept(observer.get(0), simulation);
            }
        });
        return observer.get(0);
    }

    /** What {@code top} shows: the source beside the processes, memory and queues, and the chart below. */
    List<String> overview(int width, int height) {
        List<String> right = Stream.of(memory(variable -> true), List.of(""), queues(), List.of(""), buffers(), waits())
                .flatMap(List::stream)
                .toList();
        List<String> left = source(false);
        List<String> chart = gantt();
        List<String> lines = new ArrayList<>(List.of(Style.BOLD.on(program().name()) + "  " + where()));
        lines.addAll(processes());
        lines.add("");
        int half = width * 3 / 5;
        for (int i = 0; i < Math.max(left.size(), right.size()) && lines.size() + chart.size() + 1 < height; i++) {
            lines.add(Text.padRight(Text.cut(i < left.size() ? left.get(i) : "", half - 2), half)
                    + (i < right.size() ? right.get(i) : ""));
        }
        lines.add("");
        lines.addAll(chart);
        return lines.stream()
                .limit(height)
                .map(line -> Text.cut(line, width - 1))
                .toList();
    }
}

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
import turnstile.check.story.Statements;
import turnstile.check.watch.Statistics;
import turnstile.check.watch.Timeline;
import turnstile.check.watch.WaitFor;
import turnstile.hw.Contexts;
import turnstile.hw.InterruptController;
import turnstile.hw.Memory;
import turnstile.hw.StoreBuffers;
import turnstile.hw.asm.Disassembler;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.Section;
import turnstile.hw.isa.Variable;
import turnstile.hw.source.Names;
import turnstile.hw.source.Position;
import turnstile.hw.source.SourceFile;
import turnstile.kernel.Kernel;
import turnstile.kernel.Regions;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Simulation;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.RunReport;
import turnstile.shell.report.StatisticsReport;

/** The state of a session, as lines of text. */
record Views(Session session) {
    private static final int AROUND = 4;

    private Kernel kernel() {
        return session.kernel();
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
        return Style.DIM.on(Statements.shortPlace(program, position)) + " " + Statements.at(position);
    }

    static String region(Kernel kernel, int pid) {
        Regions regions = kernel.regions();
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
            int priority = kernel().processes().priority(pid);
            int base = kernel().processes().basePriority(pid);
            String at = kernel().processes().status(pid).isOver() ? "" : code(program(), kernel().position(pid));
            table.row(
                    String.valueOf(pid),
                    Style.NAME.on(program().taskName(pid)),
                    state(pid),
                    region(kernel(), pid),
                    priority + (priority != base ? " (base " + base + ")" : ""),
                    at);
        });
        return table.lines();
    }

    String state(int pid) {
        Status status = kernel().processes().status(pid);
        int core = session.simulation().coreOf(pid);
        return status == Status.READY && core >= 0
                ? "on core " + core
                : Names.of(status)
                        + (status.isOnQueue()
                                ? " on "
                                        + program().objectName(kernel().queues().queueOf(pid))
                                : "");
    }

    List<String> cores() {
        TextTable table = new TextTable().header("core", "runs", "pending", "masked", "registers");
        InterruptController controller = kernel().hardware().interrupts();
        IntStream.range(0, controller.cores()).forEach(core -> {
            int pid = session.simulation().running(core);
            table.row(
                    String.valueOf(core),
                    pid == Kernel.NOBODY ? "idle" : program().taskName(pid),
                    interrupts(each -> controller.isPending(core, each)),
                    interrupts(each -> controller.isMasked(core, each)),
                    pid == Kernel.NOBODY ? "" : registers(pid));
        });
        return table.lines();
    }

    private static String interrupts(Predicate<Interrupt> test) {
        return Arrays.stream(Interrupt.values()).filter(test).map(Names::of).collect(Collectors.joining(" "));
    }

    /** The registers that are not 0, and the local words. */
    String registers(int pid) {
        Contexts contexts = kernel().hardware().contexts();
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
        Memory memory = kernel().hardware().memory();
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
            int owner = kernel().synchronizers().owner(object);
            String state = kind.isSemaphore()
                    ? "count " + kernel().synchronizers().count(object)
                    : !kind.isMutex()
                            ? ""
                            : owner == Kernel.NOBODY
                                    ? "free"
                                    : "held by " + program().taskName(owner);
            table.row(
                    program().objectName(object),
                    Names.of(kind),
                    state,
                    kernel().queues().isEmpty(object)
                            ? ""
                            : "asleep: " + names(kernel().queues().sleepers(object)));
        }
        return table.lines();
    }

    List<String> buffers() {
        StoreBuffers buffers = kernel().hardware().memory().buffers();
        return pids().filter(pid -> buffers.size(pid) > 0)
                .mapToObj(pid -> program().taskName(pid) + ": "
                        + IntStream.range(0, buffers.size(pid))
                                .mapToObj(i ->
                                        program().wordName(buffers.address(pid, i)) + " = " + buffers.value(pid, i))
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    List<String> waits() {
        return WaitFor.graph(kernel(), session.holders()).stream()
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
                            pid -> kernel().position(pid).file().equals(file)
                                    && !kernel().processes().status(pid).isOver())
                    .boxed()
                    .collect(Collectors.groupingBy(pid -> kernel().position(pid).line()));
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
                    marker(pids().filter(other -> kernel().currentAddress(other) == here)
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

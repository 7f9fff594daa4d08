package turnstile.shell.session;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.Section;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.sim.Machine;

/** The program's code, with each process's name beside the line where it is. */
record Listings(Session session) {
    private Machine machine() {
        return session.machine();
    }

    private Program program() {
        return session.program();
    }

    List<String> source() {
        TextTable table = new TextTable().alignRight(0, 1);
        for (SourceFile file : files()) {
            addFile(table, file, line -> true);
        }
        return table.lines();
    }

    /** As much of the source around the processes as fits in so many rows. */
    List<String> nearProcesses(int rows) {
        for (int distance = rows; distance >= 0; distance--) {
            List<String> lines = within(distance);
            if (lines.size() <= rows) {
                return lines;
            }
        }
        return List.of();
    }

    private List<String> within(int distance) {
        TextTable table = new TextTable().alignRight(0, 1);
        for (SourceFile file : files()) {
            Set<Integer> occupied = processesByLine(file).keySet();
            if (!occupied.isEmpty()) {
                addFile(
                        table,
                        file,
                        line -> !file.line(line).isBlank()
                                && occupied.stream().anyMatch(near -> Math.abs(near - line) <= distance));
            }
        }
        return table.lines();
    }

    private List<SourceFile> files() {
        return program().code().stream()
                .map(Instruction::position)
                .filter(position -> !Views.isInRuntime(position))
                .map(Position::file)
                .distinct()
                .toList();
    }

    private void addFile(TextTable table, SourceFile file, IntPredicate wanted) {
        Map<Integer, List<Integer>> at = processesByLine(file);
        table.row("", "", Style.BOLD.on(file.name()));
        IntStream.rangeClosed(1, file.lines().size())
                .filter(wanted)
                .forEach(line -> table.row(
                        marker(at.getOrDefault(line, List.of())),
                        Style.DIM.on(String.valueOf(line)),
                        file.line(line).replace("\t", "    ")));
    }

    private Map<Integer, List<Integer>> processesByLine(SourceFile file) {
        return pids().filter(pid -> machine().position(pid).file().equals(file)
                        && !machine().stateOf(pid).isTerminated())
                .collect(Collectors.groupingBy(pid -> machine().position(pid).line()));
    }

    List<String> assembly(int pid) {
        Section section = program().sectionAt(program().tasks().get(pid).entry());
        List<String> texts = Disassembler.instructions(program());
        Map<Integer, List<Integer>> at = pids().collect(Collectors.groupingBy(machine()::currentAddress));
        TextTable table = new TextTable().alignRight(0, 1);
        for (int pc = section.start(); pc < section.end(); pc++) {
            table.row(
                    marker(at.getOrDefault(pc, List.of())),
                    Style.DIM.on(String.valueOf(pc)),
                    Text.cut(texts.get(pc), 36),
                    Views.code(
                            machine().program(),
                            machine().program().code().get(pc).position()));
        }
        return table.lines();
    }

    private Stream<Integer> pids() {
        return machine().usedPids().boxed();
    }

    private String marker(List<Integer> pids) {
        return pids.isEmpty() ? "" : Style.NAME.on(Text.cut(Views.names(program(), pids), 18) + " >");
    }
}

package turnstile.check.reduce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Section;
import turnstile.isa.Task;

/** Sorts processes into families: those whose code is the same but for numbers and addresses that are each one's own. */
final class Families {
    private final Program program;

    private Families(Program program) {
        this.program = program;
    }

    /** Whether the members of a family are interchangeable is for {@link Identities} to say. */
    static List<List<Integer>> of(Program program) {
        Families families = new Families(program);
        List<Integer> all = IntStream.range(0, program.tasks().size()).boxed().toList();
        return groupedBy(all, families::declaration)
                .flatMap(alike -> alike.size() == 1 ? Stream.of(alike) : groupedBy(alike, families::shape))
                .flatMap(families::split)
                .toList();
    }

    private static Stream<List<Integer>> groupedBy(List<Integer> pids, Function<Integer, Object> key) {
        return pids.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    private List<Object> declaration(int pid) {
        Task task = program.tasks().get(pid);
        Section section = program.sectionAt(task.entry());
        return List.of(
                task.priority(),
                task.daemon(),
                task.dormant(),
                task.core(),
                task.entry() - section.start(),
                section.end() - section.start());
    }

    private List<Object> shape(int pid) {
        int entry = program.tasks().get(pid).entry();
        List<Object> shape = new ArrayList<>();
        program.reachableFrom(entry).stream().mapToObj(program.code()::get).forEach(in -> {
            shape.add(in.opcode);
            for (Operand operand : in.operands()) {
                int value = operand.kind() == Operand.Kind.LABEL
                        ? operand.value() - entry
                        : mayDiffer(operand) ? 0 : operand.value();
                shape.add(List.of(operand.kind(), value, operand.length(), operand.index()));
            }
        });
        return shape;
    }

    private static boolean mayDiffer(Operand operand) {
        return switch (operand.kind()) {
            case IMMEDIATE, SHARED, OBJECT, REGION, TASK -> true;
            case NONE, PRIVATE, LABEL, TEXT, SYSTEM_CALL -> false;
        };
    }

    /** An operand that some members share and others do not, such as the semaphore of the producers, parts them. */
    private Stream<List<Integer>> split(List<Integer> family) {
        int entry = program.tasks().get(family.get(0)).entry();
        for (int pc : family.size() < 3
                ? new int[0]
                : program.reachableFrom(entry).stream().toArray()) {
            Instruction in = program.code().get(pc);
            for (int i = 0; i < in.operands().size() && in.opcode != Opcode.PRINT; i++) {
                int number = i;
                List<List<Integer>> parts = groupedBy(
                                family,
                                pid -> operandOf(program, pid, pc - entry, number)
                                        .value())
                        .toList();
                if (mayDiffer(in.operands().get(i)) && parts.size() > 1 && parts.size() < family.size()) {
                    return parts.stream().flatMap(this::split);
                }
            }
        }
        return Stream.of(family);
    }

    /** An operand of the instruction that lies so far from the process's entry. */
    static Operand operandOf(Program program, int pid, int offset, int number) {
        return program.code()
                .get(program.tasks().get(pid).entry() + offset)
                .operands()
                .get(number);
    }
}

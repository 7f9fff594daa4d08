package turnstile.check.reduce;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Spelling;
import turnstile.check.search.Symmetry;
import turnstile.hw.Contexts;
import turnstile.hw.Table;
import turnstile.isa.Operand;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/** Says where in a machine's state the {@link Identities} of a program show. */
final class MachineSymmetry implements Symmetry {
    private final Machine machine;
    private final Contexts contexts;
    private final Identities identities;
    private final List<Move> moves;
    private final Map<Integer, List<Integer>> familyOf = new HashMap<>();

    /** For each word of the kernel that names a process or an object, how it does so. */
    private final Map<Integer, List<Type.Numbering>> namesInKernel = new TreeMap<>();

    /** It looks only at how the machine's state is laid out. */
    MachineSymmetry(Machine machine, Identities identities) {
        this.machine = machine;
        this.contexts = machine.contexts();
        this.identities = identities;
        this.moves = new Moves(machine).all();
        identities.families().forEach(family -> family.forEach(pid -> familyOf.put(pid, family)));
        machine.state().tables().forEach(this::findNamesIn);
    }

    private void findNamesIn(Table table) {
        for (int column = 0; column < table.columns(); column++) {
            if (table.namedBy(column) != Table.Subject.NOTHING) {
                List<Type.Numbering> numberings = ownsOf(table.namedBy(column))
                        .map(own -> new Type.Numbering(
                                own.family(),
                                own.items().stream().map(item -> item + 1).toList()))
                        .toList();
                for (int row = 0; row < table.rows(); row++) {
                    namesInKernel.put(table.index(row, column), numberings);
                }
            }
        }
    }

    @Override
    public int processes() {
        return machine.processes().size();
    }

    @Override
    public List<List<Integer>> families() {
        return identities.families();
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        identities.owns(Operand.Kind.TASK).forEach(own -> columns.add(column(own, contexts::base)));
        identities
                .owns(Operand.Kind.SHARED)
                .forEach(own -> columns.add(
                        column(own, address -> machine.memory().cells().index(address, 0))));
        for (Table table : machine.state().tables()) {
            for (Identities.Own own : ownsOf(table.rowSubject()).toList()) {
                IntStream.range(0, table.columns())
                        .forEach(column -> columns.add(column(own, row -> table.index(row, column))));
            }
        }
        return columns;
    }

    private Stream<Identities.Own> ownsOf(Table.Subject subject) {
        return switch (subject) {
            case PROCESS -> identities.owns(Operand.Kind.TASK);
            case OBJECT -> identities.owns(Operand.Kind.OBJECT);
            case NOTHING -> Stream.of();
        };
    }

    private static Column column(Identities.Own own, IntUnaryOperator wordOf) {
        return new Column(
                own.family(), own.items().stream().map(wordOf::applyAsInt).toList());
    }

    @Override
    public IntStream mentioningWords() {
        IntStream.Builder words = IntStream.builder();
        IntStream.range(0, processes()).map(contexts::base).forEach(words);
        IntStream.range(0, machine.program().sharedWords())
                .filter(address ->
                        !numberingsOf(identities.types().ofWord(address)).isEmpty())
                .forEach(address -> words.add(machine.memory().cells().index(address, 0)));
        namesInKernel.keySet().forEach(words::add);
        return words.build();
    }

    @Override
    public @Nullable Mention mentionIn(int word, IntUnaryOperator valueOf) {
        int value = valueOf.applyAsInt(word);
        if (word >= contexts.base(0) && word < contexts.base(processes())) {
            return inContext((word - contexts.base(0)) / contexts.width(), word, valueOf);
        }
        Table cells = machine.memory().cells();
        return among(
                cells.contains(word)
                        ? numberingsOf(identities.types().ofWord(word - cells.base()))
                        : namesInKernel.getOrDefault(word, List.of()),
                value);
    }

    /** Each member has its own copy of the code, so a code address tells whose it is. */
    private @Nullable Mention inContext(int pid, int word, IntUnaryOperator valueOf) {
        List<Integer> family = Objects.requireNonNull(familyOf.get(pid));
        int value = valueOf.applyAsInt(word);
        int depth = valueOf.applyAsInt(contexts.depthWord(pid));
        boolean isAddress = word == contexts.base(pid)
                || (depth > 0 && contexts.stackWords(pid).limit(depth).anyMatch(each -> each == word));
        if (isAddress) {
            return family.size() == 1
                    ? null
                    : new Mention(
                            pid, new Spelling(family, place -> value - entryOf(pid) + entryOf(family.get(place))));
        }
        int slot = word - contexts.slotWord(pid, 0);
        int pc = valueOf.applyAsInt(contexts.base(pid)) - entryOf(pid) + entryOf(family.get(0));
        return slot < 0 || slot >= contexts.slots()
                ? null
                : among(numberingsOf(identities.types().ofSlot(family.get(0), pc, slot)), value);
    }

    private int entryOf(int pid) {
        return machine.program().tasks().get(pid).entry();
    }

    private static Collection<Type.Numbering> numberingsOf(@Nullable Type type) {
        return type == null ? List.of() : type.numberings();
    }

    private static @Nullable Mention among(Collection<Type.Numbering> numberings, int value) {
        for (Type.Numbering each : numberings) {
            int member = each.numbers().indexOf(value);
            if (member >= 0) {
                return new Mention(each.family().get(member), new Spelling(each.family(), each.numbers()::get));
            }
        }
        return null;
    }

    @Override
    public int renamedMove(int number, int[] renaming) {
        Move move = moves.get(number);
        return move.pid() == Pcb.NOBODY ? number : moves.indexOf(Move.of(move.kind(), renaming[move.pid()]));
    }
}

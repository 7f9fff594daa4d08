package turnstile.lang.ir;

import com.google.common.base.Splitter;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import turnstile.isa.Opcode;
import turnstile.isa.SystemCall;

/**
 * Finds out which values can steer a program. It works backwards from the branches, indexes and kernel calls, through
 * variables, calls and fields, until nothing more turns out to matter. All objects share one answer for each field.
 */
final class Demands {
    /** For each procedure and each of its ops, the demand on each variable before it. */
    private final Map<Procedure, Demand[][]> before = new HashMap<>();

    private final Map<Procedure, int[][]> successors = new HashMap<>();
    private final Map<Procedure, Demand> ofResult = new HashMap<>();
    private final Map<String, Demand> ofField = new HashMap<>();

    /** For a field, or a procedure's parameters and result, the procedures that have relied on the answer so far. */
    private final SetMultimap<Object, Procedure> relying = LinkedHashMultimap.create();

    private final Set<Procedure> open = new LinkedHashSet<>();

    Demands(List<Procedure> procedures) {
        for (Procedure procedure : procedures) {
            Demand[] nothing = new Demand[procedure.variables().size()];
            Arrays.fill(nothing, Demand.DEAD);
            Demand[][] table = new Demand[procedure.code().size() + 1][];
            Arrays.fill(table, nothing);
            before.put(procedure, table);
            successors.put(
                    procedure,
                    IntStream.range(0, procedure.code().size())
                            .mapToObj(place -> procedure.successors(place).toArray())
                            .toArray(int[][]::new));
        }
        open.addAll(Lists.reverse(procedures));
        while (!open.isEmpty()) {
            Procedure next = open.iterator().next();
            open.remove(next);
            analyse(next);
        }
    }

    Demand onEntry(Procedure procedure, Var variable) {
        return table(procedure)[0][variable.number()];
    }

    /** The demand on each variable just after an op. The caller must not change it. */
    Demand[] after(Procedure procedure, int place) {
        Demand[][] table = table(procedure);
        int[] next = Objects.requireNonNull(successors.get(procedure))[place];
        Demand[] first = table[next.length == 0 ? table.length - 1 : next[0]];
        return next.length < 2 ? first : larger(first, table[next[1]]);
    }

    /** The words that the library copies without knowing their fields keep whatever they have. */
    Demand ofField(String field) {
        return field.startsWith("#") ? Demand.FULL : ofField.getOrDefault(field, Demand.IDLE);
    }

    private Demand[][] table(Procedure procedure) {
        return Objects.requireNonNull(before.get(procedure));
    }

    private static Demand[] larger(Demand[] one, Demand[] other) {
        Demand[] both = one.clone();
        Arrays.setAll(both, i -> one[i].atLeast(other[i]));
        return both;
    }

    private void analyse(Procedure procedure) {
        Demand[][] table = table(procedure);
        Demand[] entry = table[0];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int place = procedure.code().size() - 1; place >= 0; place--) {
                Demand[] demands = before(procedure, procedure.code().get(place), after(procedure, place));
                changed |= !Arrays.equals(demands, table[place]);
                table[place] = demands;
            }
        }
        if (!Arrays.equals(entry, table[0])) {
            open.addAll(relying.get(procedure));
        }
    }

    private Demand[] before(Procedure procedure, Op op, Demand[] after) {
        Demand[] demands = after.clone();
        Demand result =
                op.results().isEmpty() ? Demand.DEAD : after[op.results().get(0).number()];
        op.results().forEach(variable -> demands[variable.number()] = Demand.DEAD);
        for (int i = 0; i < op.inputs().size(); i++) {
            Object input = op.inputs().get(i) instanceof Op.Element element
                    ? element.index()
                    : op.inputs().get(i);
            if (input instanceof Var variable) {
                demands[variable.number()] =
                        demands[variable.number()].atLeast(ofInput(procedure, op, i, variable, result));
            }
        }
        passOn(procedure, op, result);
        return demands;
    }

    /** What a result needs, its field or its callee must supply. */
    private void passOn(Procedure procedure, Op op, Demand result) {
        if (op.opcode() == Opcode.LOAD || op.opcode() == Opcode.PEEK) {
            Splitter.on(Op.OR).split(op.text()).forEach(field -> require(field, result));
        } else if (!op.inputs().isEmpty() && op.inputs().get(0) instanceof Procedure callee) {
            Demand needed = op.opcode() == Opcode.JMP ? ofResult(procedure) : result;
            if (needed.compareTo(ofResult(callee)) > 0) {
                ofResult.put(callee, needed);
                open.add(callee);
            }
        }
    }

    private void require(String field, Demand demand) {
        if (demand.compareTo(ofField(field)) > 0) {
            ofField.put(field, demand);
            open.addAll(relying.get(field));
        }
    }

    private Demand ofResult(Procedure procedure) {
        return ofResult.getOrDefault(procedure, Demand.IDLE);
    }

    private Demand ofInput(Procedure procedure, Op op, int number, Var input, Demand result) {
        Demand whole = input.isReference() ? Demand.SHAPE : Demand.FULL;
        if (op.inputs().get(0) instanceof Procedure callee) {
            relying.put(callee, procedure);
            return onEntry(callee, callee.parameters().get(number - 1)).atLeast(Demand.IDLE);
        }
        return switch (op.opcode()) {
            case MOVE ->
                op.inputs().contains(Op.Hint.NO_VALUE)
                        ? result.atMost(Demand.SHAPE)
                        : op.inputs().contains(Op.Hint.BY_IDENTITY) ? Demand.IDENTITY : result;
            case ADD, SUB, MUL, AND, OR, XOR, SHL, SHR, SHRU -> result;
            case DIV, MOD -> number == 1 ? Demand.FULL : result;
            case NATIVE ->
                op.inputs().contains(Op.Hint.IF_KNOWN)
                        ? Demand.IDLE
                        : op.results().size() > 1 || result.steers() ? Demand.FULL : result.atMost(Demand.IDLE);
            case DRAW, TIME -> result.atLeast(Demand.IDLE);
            case STORE, POKE -> {
                relying.put(op.text(), procedure);
                yield number == 3 ? ofField(op.text()) : whole;
            }
            case LOAD, PEEK, CLASS -> whole;
            case RETURN -> ofResult(procedure);
            case JE, JNE ->
                op.inputs().contains(Op.Hint.BY_IDENTITY)
                        ? Demand.IDENTITY
                        : op.variablesRead().size() > 1 ? Demand.FULL : whole;
            case WRITE, TIMEOUT, THROWN -> Demand.IDLE;
            case TRAP -> op.inputs().get(0) == SystemCall.PAUSE ? Demand.IDLE : Demand.FULL;
            default -> Demand.FULL;
        };
    }
}

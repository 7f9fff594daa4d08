package turnstile.isa.asm;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import turnstile.isa.KernelObject;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Region;
import turnstile.isa.Section;
import turnstile.isa.SystemCall;
import turnstile.isa.Variable;

/** Writes a program's names, texts and operands so that the assembler reads back the same ones. */
final class Spelling {
    private record Entry(String spelled, int length, boolean array) {}

    private static final Pattern PATH_STEP = Pattern.compile("(\\[[0-9]+\\])?\\.");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}0-9_$]*");

    private final NavigableMap<Integer, Entry> shared = new TreeMap<>();
    private final NavigableMap<Integer, Entry> objects = new TreeMap<>();
    private final NavigableMap<Integer, Entry> regions = new TreeMap<>();
    private final NavigableMap<Integer, Entry> locals = new TreeMap<>();
    private final Set<String> globalNames = new HashSet<>();
    private final Set<String> localNames = new HashSet<>();

    private final Program program;

    Spelling(Program program) {
        this.program = program;
    }

    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || c == '\n') {
                quoted.append('\\').append(c == '\n' ? 'n' : c);
            } else if (Character.isISOControl(c)
                    || Character.isSurrogate(c)
                    || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }

    /** The name as it is if the assembler would read it so, and otherwise quoted. */
    static String name(String name) {
        String[] steps = PATH_STEP.split(name, -1);
        boolean plain = WORD.matcher(steps[0]).matches()
                && !Symbols.isRegister(name)
                && Stream.of(steps)
                        .allMatch(step -> WORD.matcher(step).matches()
                                || (!step.isEmpty() && step.chars().allMatch(c -> c >= '0' && c <= '9')));
        return plain ? name : "@" + quote(name);
    }

    /** Notes a shared variable, and returns how it is declared. */
    String declare(Variable variable) {
        if (variable.columns() == 0) {
            return declare(
                    shared, globalNames, variable.name(), variable.address(), variable.length(), variable.array());
        }
        return note(shared, globalNames, variable.name(), variable.address(), variable.length(), true) + "["
                + variable.length() / variable.columns() + "][" + variable.columns() + "]";
    }

    String declare(Region first, int number, int length) {
        return declare(regions, globalNames, first.name(), number, length, first.element() != KernelObject.SINGLE);
    }

    String declare(KernelObject first, int number, int length) {
        return declare(objects, globalNames, first.name(), number, length, first.element() != KernelObject.SINGLE);
    }

    String declare(Section.Local local) {
        return declare(locals, localNames, local.name(), local.slot(), local.length(), local.array());
    }

    void forgetLocals() {
        locals.clear();
        localNames.clear();
    }

    private static String declare(
            Map<Integer, Entry> table, Set<String> taken, String name, int start, int length, boolean array) {
        return note(table, taken, name, start, length, array) + (array ? "[" + length + "]" : "");
    }

    /** Gives the name a spelling of its own, and returns that. */
    private static String note(
            Map<Integer, Entry> table, Set<String> taken, String name, int start, int length, boolean array) {
        String spelled = name(name);
        for (int copy = start; !taken.add(spelled); copy++) {
            spelled = name(name + "." + copy);
        }
        table.put(start, new Entry(spelled, length, array));
        return spelled;
    }

    String operand(Operand operand) {
        return switch (operand.kind()) {
            case IMMEDIATE -> "#" + operand.value();
            case PRIVATE -> slot(operand);
            case SHARED -> global(shared, operand);
            case OBJECT -> global(objects, operand);
            case REGION -> global(regions, operand);
            case TASK -> element(new Entry(name(program.taskName(operand.value())), 1, false), 0, operand);
            case LABEL -> label(operand.value());
            case TEXT -> quote(operand.text());
            case SYSTEM_CALL -> SystemCall.of(operand).spelling();
            case NONE -> "";
        };
    }

    static String label(int address) {
        return "L" + address;
    }

    private String global(NavigableMap<Integer, Entry> table, Operand operand) {
        Map.Entry<Integer, Entry> entry = Objects.requireNonNull(table.floorEntry(operand.value()));
        return (localNames.contains(entry.getValue().spelled()) ? "::" : "")
                + element(entry.getValue(), operand.value() - entry.getKey(), operand);
    }

    private String slot(Operand operand) {
        Map.Entry<Integer, Entry> local = locals.floorEntry(operand.value());
        if (local != null && operand.value() >= Operand.REGISTERS) {
            return element(local.getValue(), operand.value() - local.getKey(), operand);
        }
        int register = Math.min(operand.value(), Operand.REGISTERS - 1);
        return element(
                new Entry(register == Operand.REGISTERS - 1 ? "RX" : "R" + register, 1, false),
                operand.value() - register,
                operand);
    }

    private String element(Entry entry, int offset, Operand operand) {
        if (operand.isIndexed()) {
            boolean whole = entry.array() && offset == 0 && operand.length() == entry.length();
            return entry.spelled() + (whole ? "" : "[" + offset + ":" + operand.length() + "]") + "["
                    + slot(Operand.slot(operand.index())) + "]";
        }
        if (offset >= entry.length()) {
            return entry.spelled() + "[" + offset + ":1]";
        }
        return entry.array() ? entry.spelled() + "[" + offset + "]" : entry.spelled();
    }
}

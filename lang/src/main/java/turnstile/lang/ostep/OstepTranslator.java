package turnstile.lang.ostep;

import static turnstile.isa.Operand.immediate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Range;
import turnstile.isa.Section;
import turnstile.isa.Task;
import turnstile.isa.Variable;
import turnstile.isa.asm.ProgramBuilder;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;

/** Translates the dialect, a line at a time. */
public final class OstepTranslator {
    private static final Pattern MEMORY = Pattern.compile("([^(]*)(?:\\(([^,]*)(?:,([^,]*)(?:,(-?\\d{1,9}))?)?\\))?");
    private static final Operand SP = Operand.slot(OstepProgram.REGISTERS.indexOf("sp"));
    private static final Operand CODES = Operand.slot(OstepProgram.CODES);
    private static final Operand ADDRESS = Operand.slot(OstepProgram.CODES + 1);
    private static final Operand SPARE = Operand.slot(OstepProgram.CODES + 2);

    private final OstepSource source;
    private final int words;
    private final int loadAddress;
    private final List<Instruction> code = new ArrayList<>();
    private final List<Integer> starts = new ArrayList<>();
    private final Set<Integer> yields = new HashSet<>();
    /** The jumps whose operand is still the index of a line. */
    private final List<Integer> jumps = new ArrayList<>();

    private Position at;

    private OstepTranslator(OstepSource source, int words, int loadAddress) {
        this.source = source;
        this.words = words;
        this.loadAddress = loadAddress;
        this.at = source.lines().get(0).position();
    }

    /** {@code registers} holds, for each thread, the registers that do not start at 0. */
    public static OstepProgram translate(
            OstepSource source, List<Map<Integer, Integer>> registers, int kilobytes, int loadAddress) {
        OstepTranslator translator = new OstepTranslator(source, kilobytes * 1024, loadAddress);
        List<Task> tasks = new ArrayList<>();
        for (int thread = 0; thread < registers.size(); thread++) {
            tasks.add(Task.process("T" + thread, translator.code.size()));
            translator.emit(Opcode.MOVE, SP, immediate((kilobytes - thread) * 1000));
            registers
                    .get(thread)
                    .forEach((register, value) ->
                            translator.emit(Opcode.MOVE, Operand.slot(register), immediate(value)));
            translator.jump(Opcode.JMP, 0);
        }
        translator.translateLines();
        List<Instruction> code = translator.code;
        Variable memory =
                new Variable("memory", 0, translator.words, true, 0, false, false, null, List.of(Range.of(0)));
        Section section = new Section("main", 0, code.size(), List.of());
        Program program = new Program(
                ProgramBuilder.nameOf(source.file()),
                List.of(memory),
                List.of(),
                List.of(),
                List.of(section),
                code,
                tasks,
                List.of(),
                Options.NONE);
        return new OstepProgram(source, program, translator.starts, translator.yields, loadAddress);
    }

    private void translateLines() {
        Problems problems = new Problems();
        for (OstepSource.Line line : source.lines()) {
            at = line.position();
            starts.add(code.size());
            // Each line begins with an instruction that does nothing, so that its start is told from its accesses.
            emit(Opcode.NOP);
            problems.attempt(() -> translate(line));
            if (code.size() > Limits.INSTRUCTIONS) {
                throw problems.fatal(at, "the program needs more than " + Limits.INSTRUCTIONS + " instructions");
            }
        }
        problems.throwIfAny();
        starts.add(code.size());
        emit(Opcode.FAIL, Operand.text("the thread runs past the last instruction; is a halt missing?"));
        for (int pc : jumps) {
            Instruction jump = code.get(pc);
            code.set(
                    pc,
                    new Instruction(jump.opcode, List.of(Operand.label(starts.get(jump.a.value()))), jump.position()));
        }
    }

    private void translate(OstepSource.Line line) {
        List<String> operands = line.operands();
        int expected = switch (line.mnemonic()) {
            case "mov", "lea", "add", "sub", "mul", "test", "xchg", "fetchadd" -> 2;
            case "neg", "push", "call", "j", "je", "jne", "jlt", "jlte", "jgt", "jgte" -> 1;
            case "pop" -> Math.min(operands.size(), 1);
            case "ret", "halt", "nop", "yield" -> 0;
            default -> throw new InputException(at, "unknown instruction '" + line.mnemonic() + "'");
        };
        if (operands.size() != expected) {
            throw new InputException(
                    at, line.mnemonic() + " takes " + expected + (expected == 1 ? " operand" : " operands"));
        }
        translate(line.mnemonic(), expected > 0 ? operands.get(0) : "", expected > 1 ? operands.get(1) : "");
    }

    private void translate(String mnemonic, String first, String second) {
        switch (mnemonic) {
            case "mov" -> move(first, second);
            case "lea" -> emit(Opcode.MOVE, register(second), address(first));
            case "add", "sub", "mul" ->
                emit(Opcode.valueOf(mnemonic.toUpperCase(Locale.ROOT)), register(second), value(first));
            case "neg" -> emit(Opcode.NEG, register(first));
            case "test" -> test(value(first), value(second));
            case "xchg" -> emit(Opcode.XCHG, register(first), cell(address(second)));
            case "fetchadd" -> emit(Opcode.FAA, register(first), cell(address(second)));
            // Of a memory operand, the original pushes the address.
            case "push" -> push(isMemory(first) ? address(first) : value(first));
            case "pop" -> pop(first.isEmpty() ? null : register(first));
            case "call" -> {
                push(immediate(loadAddress + starts.size()));
                jump(Opcode.JMP, label(first));
            }
            case "ret" -> returnToCaller();
            case "halt" -> emit(Opcode.HALT);
            case "nop" -> {}
            case "yield" -> yields.add(starts.size() - 1);
            case "j" -> jump(Opcode.JMP, label(first));
            default -> branch(mnemonic, label(first));
        }
    }

    private void move(String from, String to) {
        if (!isMemory(to)) {
            emit(Opcode.MOVE, register(to), isMemory(from) ? cell(address(from)) : value(from));
        } else {
            emit(Opcode.MOVE, cell(address(to)), value(from));
        }
    }

    /** {@code test A, B} compares B with A. */
    private void test(Operand a, Operand b) {
        int end = code.size() + 6;
        emit(Opcode.CMP, b, a);
        emit(Opcode.MOVE, CODES, immediate(OstepProgram.LESS));
        emit(Opcode.JL, Operand.label(end));
        emit(Opcode.MOVE, CODES, immediate(OstepProgram.EQUAL));
        emit(Opcode.JE, Operand.label(end));
        emit(Opcode.MOVE, CODES, immediate(OstepProgram.GREATER));
    }

    private void branch(String mnemonic, int line) {
        int taken = switch (mnemonic) {
            case "je" -> OstepProgram.EQUAL;
            case "jne" -> OstepProgram.LESS | OstepProgram.GREATER;
            case "jlt" -> OstepProgram.LESS;
            case "jlte" -> OstepProgram.LESS | OstepProgram.EQUAL;
            case "jgt" -> OstepProgram.GREATER;
            default -> OstepProgram.GREATER | OstepProgram.EQUAL;
        };
        emit(Opcode.MOVE, SPARE, CODES);
        emit(Opcode.AND, SPARE, immediate(taken));
        emit(Opcode.CMP, SPARE, immediate(0));
        jump(Opcode.JNE, line);
    }

    private void push(Operand value) {
        emit(Opcode.SUB, SP, immediate(4));
        emit(Opcode.MOVE, cell(SP), value);
    }

    private void pop(@Nullable Operand into) {
        if (into != null) {
            emit(Opcode.MOVE, into, cell(SP));
        }
        emit(Opcode.ADD, SP, immediate(4));
    }

    /** Our machine has no jump through a register, so the address is compared with that of each call. */
    private void returnToCaller() {
        pop(SPARE);
        for (int line = 0; line < source.lines().size(); line++) {
            if (source.lines().get(line).mnemonic().equals("call")) {
                emit(Opcode.CMP, SPARE, immediate(loadAddress + line + 1));
                jump(Opcode.JE, line + 1);
            }
        }
        emit(Opcode.FAIL, Operand.text("ret finds no return address on the stack"));
    }

    private static boolean isMemory(String operand) {
        return !operand.startsWith("%") && !operand.startsWith("$");
    }

    private Operand register(String operand) {
        if (!operand.startsWith("%")) {
            throw new InputException(at, "expected a register such as %ax, not '" + operand + "'");
        }
        return Operand.slot(OstepProgram.register(at, operand.substring(1)));
    }

    private Operand value(String operand) {
        return operand.startsWith("$") ? immediate(number(operand.substring(1))) : register(operand);
    }

    /** Computes {@code offset(base, index, scale)} into a register. */
    private Operand address(String operand) {
        Matcher parts = MEMORY.matcher(operand);
        if (!isMemory(operand) || operand.isEmpty() || !parts.matches()) {
            throw new InputException(at, "expected an address such as 2000, count or 8(%bp), not '" + operand + "'");
        }
        emit(Opcode.MOVE, ADDRESS, registerOrZero(parts.group(3)));
        emit(Opcode.MUL, ADDRESS, immediate(parts.group(4) == null ? 1 : number(parts.group(4))));
        emit(Opcode.ADD, ADDRESS, registerOrZero(parts.group(2)));
        emit(Opcode.ADD, ADDRESS, immediate(parts.group(1).isEmpty() ? 0 : number(parts.group(1))));
        return ADDRESS;
    }

    private Operand registerOrZero(@Nullable String operand) {
        return operand == null || operand.isEmpty() ? immediate(0) : register(operand);
    }

    private Operand cell(Operand address) {
        return Operand.shared(0).indexed(words, address.value());
    }

    private int number(String text) {
        Integer variable = source.variables().get(text);
        try {
            return variable != null ? variable : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new InputException(
                    at,
                    "'" + text + "' is neither a 32-bit number nor a .var"
                            + Names.hint(text, source.variables().keySet()));
        }
    }

    private int label(String name) {
        Integer line = source.labels().get(name);
        if (line == null) {
            throw new InputException(
                    at,
                    "there is no label '" + name + "'"
                            + Names.hint(name, source.labels().keySet()));
        }
        return line;
    }

    private void jump(Opcode opcode, int line) {
        jumps.add(code.size());
        emit(opcode, Operand.label(line));
    }

    private void emit(Opcode opcode, Operand... operands) {
        code.add(new Instruction(opcode, List.of(operands), at));
    }
}

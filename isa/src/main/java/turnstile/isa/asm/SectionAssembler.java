package turnstile.isa.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Role;
import turnstile.isa.Section;
import turnstile.isa.SystemCall;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.Token;

/** Assembles one block, together with the blocks of routines that it calls, since no jump may leave a section. */
final class SectionAssembler {
    /** A jump whose target is known as a block and a place in it. */
    private record Jump(int address, Block block, int offset) {}

    private static final Map<String, Opcode> MNEMONICS = mnemonics();

    final List<Instruction> code = new ArrayList<>();
    final List<Section.Local> locals = new ArrayList<>();
    final List<Block> blocks = new ArrayList<>();

    private final ProgramBuilder builder;
    private final Problems problems;
    private final Symbols symbols;
    private final Symbols processNames;
    private final Function<Token, Block> routineWith;
    private final Map<Block, Integer> starts = new HashMap<>();
    private final List<Jump> jumps = new ArrayList<>();
    private int slots = Operand.REGISTERS;

    /** {@code routineWith} finds the block of a label that is not in the block at hand. */
    SectionAssembler(
            ProgramBuilder builder,
            Problems problems,
            Symbols symbols,
            Symbols processNames,
            Function<Token, Block> routineWith) {
        this.builder = builder;
        this.problems = problems;
        this.symbols = symbols;
        this.processNames = processNames;
        this.routineWith = routineWith;
    }

    private static Map<String, Opcode> mnemonics() {
        Map<String, Opcode> all = new HashMap<>(
                Map.of("MOV", Opcode.MOVE, "JUMP", Opcode.JMP, "JZ", Opcode.JE, "JZE", Opcode.JE, "JNZ", Opcode.JNE));
        for (Opcode opcode : Opcode.values()) {
            all.put(opcode.name(), opcode);
        }
        return Map.copyOf(all);
    }

    void assemble(Block first) {
        include(first);
        for (int i = 0; i < blocks.size(); i++) {
            append(blocks.get(i));
        }
        for (Jump jump : jumps) {
            Instruction instruction = code.get(jump.address());
            Operand target = Operand.label(Objects.requireNonNull(starts.get(jump.block())) + jump.offset());
            code.set(jump.address(), new Instruction(instruction.opcode, List.of(target), instruction.position()));
        }
    }

    private void include(Block block) {
        if (starts.putIfAbsent(block, 0) == null) {
            blocks.add(block);
        }
    }

    private void append(Block block) {
        starts.put(block, code.size());
        for (Line declared : block.locals) {
            Line line = declared.rest();
            problems.attempt(() -> {
                line.commaSeparated(() -> local(line));
                line.expectEnd();
            });
        }
        for (Block.Statement statement : block.statements) {
            if (!problems.attempt(() -> code.add(instruction(block, statement)))) {
                code.add(new Instruction(Opcode.NOP, List.of(), statement.position()));
            }
        }
        int size = block.statements.size();
        boolean labelAtEnd =
                block.labels.names().stream().anyMatch(label -> Objects.equals(block.labels.exactly(label), size));
        if (size == 0 || labelAtEnd || code.get(code.size() - 1).opcode.fallsThrough()) {
            code.add(new Instruction(
                    Opcode.HALT,
                    List.of(),
                    size == 0 ? block.position : block.statements.get(size - 1).position()));
        }
    }

    private void local(Line line) {
        Position at = line.position();
        String name = Symbols.newName(line);
        Integer size = symbols.size(line);
        int length = ProgramBuilder.length(at, size);
        int slot = line.accept("slot") ? symbols.constant(line) : slots;
        if (slot < 0) {
            throw new InputException(at, "a slot cannot be negative");
        }
        builder.require(at, (long) slot + length, Limits.PRIVATE_WORDS, "local words");
        symbols.define(at, name, Operand.slot(slot), size);
        locals.add(new Section.Local(name, slot, length, size != null));
        slots = slot + length;
    }

    private Instruction instruction(Block block, Block.Statement statement) {
        Line line = statement.line().rest();
        Opcode opcode = opcode(line);
        if (opcode.roles().contains(Role.LABEL)) {
            Token label = line.expect(Token.Kind.WORD, "a label");
            line.expectEnd();
            Block home = block.labels.find(label.text()) != null ? block : routineWith.apply(label);
            include(home);
            jumps.add(new Jump(code.size(), home, Objects.requireNonNull(home.labels.find(label.text()))));
            return new Instruction(opcode, List.of(), statement.position());
        }
        List<Operand> operands = new ArrayList<>();
        if (opcode == Opcode.TRAP) {
            systemCall(line, operands);
        }
        if (!line.atEnd()) {
            line.commaSeparated(() -> operands.add(symbols.operand(line)));
        }
        if (!line.atEnd()) {
            throw line.expected("',' or the end of the line");
        }
        return new Instruction(opcode, operands, statement.position());
    }

    private static Opcode opcode(Line line) {
        Token word = line.expect(Token.Kind.WORD, "an instruction, label or directive");
        Opcode opcode = MNEMONICS.get(word.text().toUpperCase(Locale.ROOT));
        if (opcode == null) {
            String hint = Names.hint(word.text(), MNEMONICS.keySet());
            throw new InputException(
                    word.position(),
                    "unknown instruction " + word.describe()
                            + (hint.isEmpty() && line.atEnd() ? "; a label ends in ':'" : hint));
        }
        return opcode;
    }

    private void systemCall(Line line, List<Operand> operands) {
        Token word = line.expect(Token.Kind.WORD, "a system call, as in 'TRAP down, s',");
        List<String> known =
                Stream.of(SystemCall.values()).map(SystemCall::spelling).toList();
        int number = known.indexOf(word.text().toLowerCase(Locale.ROOT));
        if (number < 0) {
            throw new InputException(
                    word.position(), "unknown system call " + word.describe() + Names.hint(word.text(), known));
        }
        SystemCall call = SystemCall.values()[number];
        operands.add(Operand.call(call));
        line.accept(",");
        if (call.roles().contains(Role.PROCESS) && call.hasResult()) {
            operands.add(symbols.operand(line));
            line.expect(",");
        }
        if (call.roles().contains(Role.PROCESS)) {
            operands.add(symbols.process(line, processNames));
        }
        if (call.roles().contains(Role.VECTOR) && (line.at("timer") || line.at("printer") || line.at("ipi"))) {
            operands.add(Operand.immediate(ProgramBuilder.interrupt(line.position(), line.word("an interrupt"))
                    .ordinal()));
        }
    }
}

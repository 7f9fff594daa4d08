package turnstile.isa;

import java.util.ArrayList;
import java.util.List;

/** Which instruction can follow which. A RET is taken to return to every CALL in its section. */
public final class ControlFlow {
    private final List<List<Integer>> before = new ArrayList<>();

    public ControlFlow(Program program) {
        List<Instruction> code = program.code();
        for (int pc = 0; pc < code.size(); pc++) {
            before.add(new ArrayList<>(1));
        }
        for (Section section : program.sections()) {
            connect(code, section);
        }
    }

    private void connect(List<Instruction> code, Section section) {
        List<Integer> returns = new ArrayList<>();
        for (int pc = section.start(); pc < section.end(); pc++) {
            if (code.get(pc).opcode == Opcode.RET) {
                returns.add(pc);
            }
        }
        for (int pc = section.start(); pc < section.end(); pc++) {
            Instruction in = code.get(pc);
            if (in.opcode == Opcode.CALL) {
                before.get(pc + 1).addAll(returns);
            } else if (in.opcode.fallsThrough()) {
                before.get(pc + 1).add(pc);
            }
            if (in.a.kind() == Operand.Kind.LABEL) {
                before.get(in.a.value()).add(pc);
            }
        }
    }

    /** The addresses of the instructions that can execute right before this one. */
    public List<Integer> before(int pc) {
        return before.get(pc);
    }
}

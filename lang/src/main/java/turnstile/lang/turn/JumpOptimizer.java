package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.options.Options;

/** Drops unreachable code and needless jumps. It touches nothing else, so each reachable shared access stays. */
final class JumpOptimizer {
    private static final int PASSES = 8;
    private static final int LONGEST_THREAD = 32;

    private final List<Instruction> code;

    private JumpOptimizer(List<Instruction> code) {
        this.code = new ArrayList<>(code);
    }

    static List<Instruction> optimize(List<Instruction> code) {
        List<Instruction> current = code;
        for (int pass = 0; pass < PASSES; pass++) {
            List<Instruction> next = new JumpOptimizer(current).pass();
            if (next.size() == current.size()) {
                return next;
            }
            current = next;
        }
        return current;
    }

    static Opcode opposite(Opcode jump) {
        return switch (jump) {
            case JE -> Opcode.JNE;
            case JNE -> Opcode.JE;
            case JL -> Opcode.JGE;
            case JGE -> Opcode.JL;
            case JG -> Opcode.JLE;
            case JLE -> Opcode.JG;
            default -> throw new IllegalArgumentException(jump + " has no opposite");
        };
    }

    static boolean isJump(Instruction instruction) {
        return instruction.a.kind() == Operand.Kind.LABEL;
    }

    static Instruction jump(Opcode opcode, int target, Instruction original) {
        return new Instruction(opcode, List.of(Operand.label(target)), original.position());
    }

    private List<Instruction> pass() {
        code.replaceAll(i -> isJump(i) ? jump(i.opcode, finalTarget(i.a.value()), i) : i);
        BitSet kept = new Program(
                        "", List.of(), List.of(), List.of(), List.of(), code, List.of(), List.of(), Options.NONE)
                .reachableFrom(0);
        BitSet targets = new BitSet();
        kept.stream().mapToObj(code::get).filter(JumpOptimizer::isJump).forEach(i -> targets.set(i.a.value()));
        for (int at = kept.nextSetBit(0); at >= 0; at = kept.nextSetBit(at + 1)) {
            Instruction instruction = code.get(at);
            int next = kept.nextSetBit(at + 1);
            if (instruction.opcode == Opcode.NOP || (isJump(instruction) && instruction.a.value() == next)) {
                kept.clear(at);
            } else if (isJump(instruction)
                    && instruction.opcode != Opcode.JMP
                    && code.get(next).opcode == Opcode.JMP
                    && !targets.get(next)
                    && instruction.a.value() == kept.nextSetBit(next + 1)) {
                code.set(at, jump(opposite(instruction.opcode), code.get(next).a.value(), instruction));
                kept.clear(next);
            }
        }
        return compact(kept);
    }

    private int finalTarget(int target) {
        int at = target;
        for (int hops = 0; hops < LONGEST_THREAD && code.get(at).opcode == Opcode.JMP; hops++) {
            at = code.get(at).a.value();
        }
        return at;
    }

    private List<Instruction> compact(BitSet kept) {
        int[] address = new int[code.size()];
        for (int at = 1; at < address.length; at++) {
            address[at] = address[at - 1] + (kept.get(at - 1) ? 1 : 0);
        }
        return kept.stream()
                .mapToObj(code::get)
                .map(i -> isJump(i) ? jump(i.opcode, address[i.a.value()], i) : i)
                .toList();
    }
}

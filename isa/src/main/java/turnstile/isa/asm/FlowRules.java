package turnstile.isa.asm;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Claim;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.Task;
import turnstile.isa.source.Names;
import turnstile.isa.source.Problems;

/** Follows each path from each entry point, to see that every instruction stands where it may. */
final class FlowRules {
    private enum Owner {
        PROCESS,
        HANDLER,
        CLAIM
    }

    private enum Block {
        NONE,
        ATOMIC,
        OBSERVE
    }

    /** A point of execution. {@code caller} is the block around the innermost CALL, or null outside any routine. */
    private record Visit(
            int address, Owner owner, Block block, @Nullable Block caller) {
        /** A number of its own, from the address and two bits for each of the rest. */
        int number() {
            return address << 6 | owner.ordinal() << 4 | block.ordinal() << 2 | (caller == null ? 3 : caller.ordinal());
        }
    }

    private final Program program;
    private final Problems problems;
    private final BitSet seen = new BitSet();
    private final Deque<Visit> open = new ArrayDeque<>();

    FlowRules(Program program, Problems problems) {
        this.program = program;
        this.problems = problems;
    }

    void check() {
        for (Task task : program.tasks()) {
            reach(new Visit(task.entry(), task.isHandler() ? Owner.HANDLER : Owner.PROCESS, Block.NONE, null));
        }
        for (Claim claim : program.claims()) {
            reach(new Visit(claim.entry(), Owner.CLAIM, Block.NONE, null));
        }
        while (!open.isEmpty()) {
            Visit visit = open.remove();
            Instruction instruction = program.code().get(visit.address());
            String objection = objection(visit, instruction);
            if (objection != null) {
                problems.add(instruction.position(), objection);
            }
            follow(visit, instruction);
        }
    }

    private void reach(Visit visit) {
        if (!seen.get(visit.number())) {
            seen.set(visit.number());
            open.add(visit);
        }
    }

    private void follow(Visit visit, Instruction instruction) {
        Block block = switch (instruction.opcode) {
            case ATOMIC -> Block.ATOMIC;
            case OBSERVE -> Block.OBSERVE;
            case END -> Block.NONE;
            default -> visit.block();
        };
        if (instruction.opcode.fallsThrough()) {
            reach(new Visit(visit.address() + 1, visit.owner(), block, visit.caller()));
        }
        if (instruction.a.kind() == Operand.Kind.LABEL) {
            reach(new Visit(
                    instruction.a.value(),
                    visit.owner(),
                    block,
                    instruction.opcode == Opcode.CALL ? block : visit.caller()));
        }
    }

    private static @Nullable String objection(Visit visit, Instruction instruction) {
        if (visit.owner() == Owner.CLAIM && !onlyReads(instruction)) {
            return "an invariant, final or possible condition can only read, so it cannot use " + describe(instruction);
        }
        if (visit.owner() == Owner.HANDLER && needsProcess(instruction)) {
            return (instruction.maySleep()
                            ? "an interrupt handler must never sleep"
                            : "an interrupt handler is not a process")
                    + ", so it cannot use " + describe(instruction);
        }
        if (visit.block() != Block.NONE && splitsStep(instruction)) {
            return (visit.block() == Block.ATOMIC ? "an atomic block" : "an assertion")
                    + " is one indivisible step, so it cannot contain " + describe(instruction);
        }
        if (visit.block() == Block.OBSERVE && (instruction.writesShared() || instruction.opcode == Opcode.FENCE)) {
            return "an OBSERVE block can only read; use ATOMIC";
        }
        return pairing(visit, instruction.opcode);
    }

    private static @Nullable String pairing(Visit visit, Opcode opcode) {
        boolean inside = visit.block() != Block.NONE;
        return switch (opcode) {
            case ATOMIC, OBSERVE -> inside ? opcode + " blocks do not nest: END is missing on a path to here" : null;
            case END -> inside ? null : "END can be reached with no ATOMIC or OBSERVE before it";
            case HALT -> inside ? "the code ends inside an " + visit.block() + " block: END is missing" : null;
            case RET ->
                visit.caller() == null
                        ? "RET can be reached with no CALL before it"
                        : visit.caller() != visit.block()
                                ? "a routine must end the ATOMIC blocks that it begins, and no others"
                                : null;
            default -> null;
        };
    }

    private static boolean onlyReads(Instruction instruction) {
        return switch (instruction.opcode) {
            case TRAP -> SystemCall.of(instruction.a).effect() == SystemCall.Effect.READS;
            case FENCE, ATOMIC, OBSERVE, ANY, PID, WORK, PRINT, CUT -> false;
            default -> !instruction.writesShared() && !needsProcess(instruction);
        };
    }

    private static boolean needsProcess(Instruction instruction) {
        return switch (instruction.opcode) {
            case TRAP -> SystemCall.of(instruction.a).effect().needsProcess();
            case CLI, STI, NONCRITICAL, CRITICAL, ENDCRITICAL, DOORWAY, ENDDOORWAY -> true;
            default -> false;
        };
    }

    private static boolean splitsStep(Instruction instruction) {
        return switch (instruction.opcode) {
            case TRAP -> !SystemCall.of(instruction.a).effect().onlyReads();
            case CLI, STI, NONCRITICAL, CRITICAL, ENDCRITICAL -> true;
            default -> false;
        };
    }

    /** In words that suit both assembly and the source it was compiled from. */
    private static String describe(Instruction instruction) {
        return switch (instruction.opcode) {
            case TRAP -> "the kernel call '" + SystemCall.of(instruction.a).spelling() + "'";
            case CLI, STI -> "an instruction that turns interrupts off or on";
            case CRITICAL, ENDCRITICAL -> "a critical region";
            case DOORWAY, ENDDOORWAY -> "a doorway";
            case CUT -> "'assume'";
            default ->
                instruction.writesShared() ? "a write to a shared word" : "'" + Names.of(instruction.opcode) + "'";
        };
    }
}

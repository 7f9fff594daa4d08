package turnstile.hw.asm;

import java.util.List;
import java.util.Locale;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Interrupt;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.Section;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.source.InputException;
import turnstile.hw.source.Position;

/** Holds the operands of a section's instructions against their signatures. */
final class OperandRules {
    private final Program program;
    private final Section section;
    private final int slots;

    OperandRules(Program program, Section section) {
        this.program = program;
        this.section = section;
        this.slots = section.slots();
    }

    void check(Instruction instruction) {
        List<Operand> operands = instruction.operands();
        Position at = instruction.position();
        for (Operand operand : operands) {
            checkBounds(at, operand);
        }
        switch (instruction.opcode) {
            case PRINT -> match(at, "PRINT", "p".repeat(operands.size()), operands);
            case TRAP -> checkTrap(instruction);
            default -> match(at, instruction.opcode.name(), instruction.opcode.signature(), operands);
        }
        if (operands.stream().filter(Operand::isShared).count() > 1) {
            throw new InputException(at, "an instruction can name only one shared word; go through a register");
        }
    }

    private void checkTrap(Instruction trap) {
        if (trap.a.kind() != Operand.Kind.SYSTEM_CALL) {
            throw new InputException(trap.position(), "TRAP needs a system call, as in 'TRAP down, s'");
        }
        SystemCall call = SystemCall.of(trap.a);
        List<Operand> arguments = trap.operands().subList(1, trap.operands().size());
        String signature =
                arguments.size() < call.signature().length() ? call.signature().replace("x", "") : call.signature();
        match(trap.position(), "TRAP " + call.name().toLowerCase(Locale.ROOT), signature, arguments);
        boolean masks = call == SystemCall.MASK_INTERRUPT || call == SystemCall.UNMASK_INTERRUPT;
        if (masks
                && trap.b.kind() == Operand.Kind.IMMEDIATE
                && (trap.b.value() < 0 || trap.b.value() > Interrupt.IPI.ordinal())) {
            throw new InputException(trap.position(), "the interrupts are timer (0), printer (1) and ipi (2)");
        }
    }

    private void match(Position at, String name, String signature, List<Operand> operands) {
        if (operands.size() != signature.length()) {
            throw new InputException(
                    at,
                    name + " takes " + signature.length() + (signature.length() == 1 ? " operand" : " operands")
                            + ", not " + operands.size());
        }
        for (int i = 0; i < operands.size(); i++) {
            if (!fits(signature.charAt(i), operands.get(i))) {
                throw new InputException(
                        at, "operand " + (i + 1) + " of " + name + " must be " + describe(signature.charAt(i)));
            }
        }
    }

    private boolean fits(char letter, Operand operand) {
        String letters = switch (operand.kind()) {
            case IMMEDIATE -> "vsp";
            case PRIVATE -> "rwvsp";
            case SHARED -> "mwsx";
            case LABEL -> "l";
            case TEXT -> "tp";
            case OBJECT -> {
                KernelObject.Kind kind = program.objects().get(operand.value()).kind();
                yield kind.isMutex() ? "Mx" : kind.isSemaphore() ? "S" : "Q";
            }
            case NONE, SYSTEM_CALL -> "";
        };
        return letters.indexOf(letter) >= 0;
    }

    private static String describe(char letter) {
        return switch (letter) {
            case 'r' -> "a register or local word";
            case 'm' -> "a shared word";
            case 'w' -> "a register, a local word or a shared word";
            case 'v' -> "a register, a local word or a number";
            case 's' -> "a register, a word or a number";
            case 'p' -> "a text, a register, a local word or a number";
            case 'l' -> "a label";
            case 't' -> "a text in double quotes";
            case 'Q' -> "a queue or condition";
            case 'M' -> "a mutex";
            case 'S' -> "a semaphore";
            default -> "a shared word or a mutex";
        };
    }

    private void checkBounds(Position at, Operand operand) {
        int end = switch (operand.kind()) {
            case PRIVATE -> slots;
            case SHARED -> program.sharedWords();
            case OBJECT -> program.objects().size();
            default -> -1;
        };
        if (end >= 0 && (operand.value() < 0 || (long) operand.value() + operand.length() > end)) {
            throw new InputException(at, "an operand names a register, word or object that does not exist");
        }
        if (operand.isIndexed() && (end < 0 || operand.index() < 0 || operand.index() >= slots)) {
            throw new InputException(at, "an index must be a register or local word");
        }
        if (operand.kind() == Operand.Kind.LABEL
                && (operand.value() < section.start() || operand.value() >= section.end())) {
            throw new InputException(at, "a jump cannot leave its section");
        }
    }
}

package turnstile.isa;

import java.util.List;

/** What an operand is to its instruction or system call, and so what may stand in its place. */
public enum Role {
    /** It is written, and its old value does not matter. */
    RESULT("a register or local word"),
    /** It is read and then written. */
    ACCUMULATOR("a register or local word"),
    DESTINATION("a register, a local word or a shared word"),
    VALUE("a register, a local word or a number"),
    SOURCE("a register, a word or a number"),
    SHARED_WORD("a shared word"),
    LABEL("a label"),
    TEXT("a text in double quotes"),
    PRINTED("a text, a register, a local word or a number"),
    /** An {@link Interrupt}, by its number. */
    VECTOR("a register, a local word or a number"),
    QUEUE("a queue or condition"),
    MUTEX("a mutex"),
    SEMAPHORE("a semaphore"),
    KERNEL_OBJECT("a kernel object"),
    PROCESS("a process"),
    /** It may be left out, which means the one region without a name. */
    REGION("a region"),
    /** A value that may be left out. */
    OPTIONAL_VALUE("a register, a local word or a number"),
    /** What a sleeper lets go of in the same step: a word to clear, or a mutex to unlock. It may be left out. */
    GUARD("a shared word or a mutex");

    private final String description;

    Role(String description) {
        this.description = description;
    }

    /** For an error message: what must stand here. */
    public String description() {
        return description;
    }

    /** Whether a number, word, label or text of this kind may stand here. */
    public boolean admits(Operand.Kind kind) {
        boolean value = kind == Operand.Kind.PRIVATE || kind == Operand.Kind.IMMEDIATE;
        return switch (this) {
            case RESULT, ACCUMULATOR -> kind == Operand.Kind.PRIVATE;
            case DESTINATION -> kind == Operand.Kind.PRIVATE || kind == Operand.Kind.SHARED;
            case VALUE, VECTOR, OPTIONAL_VALUE -> value;
            case PROCESS -> kind == Operand.Kind.TASK;
            case REGION -> kind == Operand.Kind.REGION;
            case SOURCE -> value || kind == Operand.Kind.SHARED;
            case SHARED_WORD, GUARD -> kind == Operand.Kind.SHARED;
            case LABEL -> kind == Operand.Kind.LABEL;
            case TEXT -> kind == Operand.Kind.TEXT;
            case PRINTED -> value || kind == Operand.Kind.TEXT;
            case QUEUE, MUTEX, SEMAPHORE, KERNEL_OBJECT -> false;
        };
    }

    /** Whether a kernel object of this kind may stand here. */
    public boolean admits(KernelObject.Kind kind) {
        return switch (this) {
            case QUEUE -> kind.isQueue();
            case MUTEX, GUARD -> kind.isMutex();
            case SEMAPHORE -> kind.isSemaphore();
            case KERNEL_OBJECT -> true;
            default -> false;
        };
    }

    private boolean isOptional() {
        return this == GUARD || this == REGION || this == OPTIONAL_VALUE;
    }

    /** The roles when so many operands are given: without the optional last ones, if there are too few for all. */
    public static List<Role> forCount(List<Role> roles, int given) {
        int count = roles.size();
        while (count > given && roles.get(count - 1).isOptional()) {
            count--;
        }
        return roles.subList(0, count);
    }
}

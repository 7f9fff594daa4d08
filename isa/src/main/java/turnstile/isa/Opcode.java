package turnstile.isa;

import java.util.List;

/**
 * The instructions, each with whether it is always a step and with the {@link Role} of each operand. The destination
 * comes first. No instruction names two shared words, so each is at most one access to the bus.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Opcode {
    NOP(false),
    MOVE(false, Role.DESTINATION, Role.SOURCE),
    ADD(false, Role.ACCUMULATOR, Role.SOURCE),
    SUB(false, Role.ACCUMULATOR, Role.SOURCE),
    MUL(false, Role.ACCUMULATOR, Role.SOURCE),
    DIV(false, Role.ACCUMULATOR, Role.SOURCE),
    MOD(false, Role.ACCUMULATOR, Role.SOURCE),
    MIN(false, Role.ACCUMULATOR, Role.SOURCE),
    MAX(false, Role.ACCUMULATOR, Role.SOURCE),
    AND(false, Role.ACCUMULATOR, Role.SOURCE),
    OR(false, Role.ACCUMULATOR, Role.SOURCE),
    XOR(false, Role.ACCUMULATOR, Role.SOURCE),
    SHL(false, Role.ACCUMULATOR, Role.SOURCE),
    SHR(false, Role.ACCUMULATOR, Role.SOURCE),
    /** As SHR, but it shifts zeros in. */
    SHRU(false, Role.ACCUMULATOR, Role.SOURCE),
    NEG(false, Role.ACCUMULATOR),
    /** Sets the flags to how the first operand compares with the second. Only CMP and CAS change the flags. */
    CMP(false, Role.SOURCE, Role.SOURCE),
    JMP(false, Role.LABEL),
    JE(false, Role.LABEL),
    JNE(false, Role.LABEL),
    JL(false, Role.LABEL),
    JLE(false, Role.LABEL),
    JG(false, Role.LABEL),
    JGE(false, Role.LABEL),
    CALL(false, Role.LABEL),
    RET(false),
    /** Loads the word and stores 1 in it. */
    TSL(true, Role.RESULT, Role.SHARED_WORD),
    XCHG(true, Role.ACCUMULATOR, Role.SHARED_WORD),
    /** If the word equals the register, stores the third operand. The register gets the old value; JE means success. */
    CAS(true, Role.ACCUMULATOR, Role.SHARED_WORD, Role.VALUE),
    /** Adds the register to the word; the register gets the old value. */
    FAA(true, Role.ACCUMULATOR, Role.SHARED_WORD),
    FENCE(true),
    CLI(true),
    STI(true),
    /** Locks the bus: everything up to END is one step. Does not nest. */
    ATOMIC(true),
    /** As ATOMIC, for assertions: it leaves the store buffer alone and counts as no access. */
    OBSERVE(true),
    END(false),
    /** Any value between the second and third operand, inclusive. */
    ANY(true, Role.RESULT, Role.VALUE, Role.VALUE),
    PID(false, Role.RESULT),
    /** Counts its operand down to 0, a cycle at a time. */
    WORK(false, Role.ACCUMULATOR),
    /** One line of output, from any number of texts and values. */
    PRINT(false),
    /** A {@link SystemCall}, then the operands that it takes. */
    TRAP(true),
    /** Ends a process, returns from an interrupt handler, or says that a claim is true. */
    HALT(false),
    /** A false assertion, with its message. */
    FAIL(true, Role.TEXT),
    /** An error that the compiler has foreseen, such as an index out of range, with its message. */
    FAULT(true, Role.TEXT),
    /** A false assumption. */
    CUT(true),
    NONCRITICAL(false),
    /** Enters a region, perhaps as a kind. */
    CRITICAL(true, Role.REGION, Role.OPTIONAL_VALUE),
    /** Leaves the region that was entered last. */
    ENDCRITICAL(true),
    DOORWAY(false),
    ENDDOORWAY(false);

    private final List<Role> roles;
    private final boolean step;

    Opcode(boolean step, Role... roles) {
        this.roles = List.of(roles);
        this.step = step;
    }

    /** Empty for PRINT and TRAP, whose operands vary. */
    public List<Role> roles() {
        return roles;
    }

    /** Whether the instruction is a step of its own even when it names no shared word. */
    public boolean isAlwaysStep() {
        return step;
    }

    /** Whether execution can go on at the next address. After CALL it does, once the routine returns. */
    public boolean fallsThrough() {
        return this != JMP && this != RET && this != HALT && this != FAIL && this != FAULT && this != CUT;
    }
}

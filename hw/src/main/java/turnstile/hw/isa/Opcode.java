package turnstile.hw.isa;

/**
 * The instructions. The destination comes first. Each has a signature, a letter for each operand:
 *
 * <pre>
 * r  a register or local word      m  a shared word       w  r or m
 * v  r or an immediate             s  v or m              l  a label
 * t  a text                        *  see the opcode
 * </pre>
 *
 * No instruction names two shared words, so each is at most one access to the bus.
 */
public enum Opcode {
    NOP("", false),
    MOVE("ws", false),
    ADD("rs", false),
    SUB("rs", false),
    MUL("rs", false),
    DIV("rs", false),
    MOD("rs", false),
    MIN("rs", false),
    MAX("rs", false),
    AND("rs", false),
    OR("rs", false),
    XOR("rs", false),
    SHL("rs", false),
    SHR("rs", false),
    NEG("r", false),
    /** Sets the flags to how the first operand compares with the second. Only CMP and CAS change the flags. */
    CMP("ss", false),
    JMP("l", false),
    JE("l", false),
    JNE("l", false),
    JL("l", false),
    JLE("l", false),
    JG("l", false),
    JGE("l", false),
    CALL("l", false),
    RET("", false),
    /** Loads the word and stores 1 in it. */
    TSL("rm", true),
    XCHG("rm", true),
    /** If the word equals the register, stores the third operand. The register gets the old value; JE means success. */
    CAS("rmv", true),
    /** Adds the register to the word; the register gets the old value. */
    FAA("rm", true),
    FENCE("", true),
    CLI("", true),
    STI("", true),
    /** Locks the bus: everything up to END is one step. Does not nest. */
    ATOMIC("", true),
    /** As ATOMIC, for assertions: it leaves the store buffer alone and counts as no access. */
    OBSERVE("", true),
    END("", false),
    /** Any value between the second and third operand, inclusive. */
    ANY("rvv", true),
    PID("r", false),
    /** Counts its operand down to 0, a cycle at a time. */
    WORK("r", false),
    /** One line of output, from any number of texts and v operands. */
    PRINT("*", false),
    /** A {@link SystemCall}, then the operands that it takes. */
    TRAP("*", true),
    /** Ends a process, returns from an interrupt handler, or says that a claim is true. */
    HALT("", false),
    /** A false assertion, with its message. */
    FAIL("t", true),
    /** A false assumption. */
    CUT("", true),
    NONCRITICAL("", false),
    CRITICAL("", true),
    ENDCRITICAL("", true),
    DOORWAY("", false),
    ENDDOORWAY("", false);

    private final String signature;
    private final boolean step;

    Opcode(String signature, boolean step) {
        this.signature = signature;
        this.step = step;
    }

    public String signature() {
        return signature;
    }

    /** Whether the instruction is a step of its own even when it names no shared word. */
    public boolean isAlwaysStep() {
        return step;
    }

    /** Whether execution can go on at the next address. After CALL it does, once the routine returns. */
    public boolean fallsThrough() {
        return this != JMP && this != RET && this != HALT && this != FAIL && this != CUT;
    }
}

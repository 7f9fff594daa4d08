package turnstile.isa;

/**
 * What an instruction works on. Arrays are addressed as {@code value} plus the contents of the private slot {@code
 * index}, which must lie below {@code length} or the instruction faults.
 *
 * @param value the number itself, or the slot, address, object number or code address
 * @param index the register or local word that holds the index, or {@link #NO_INDEX}
 */
public record Operand(Kind kind, int value, int length, int index, String text) {
    public static final int NO_INDEX = -1;

    /** Private slots below this are the registers R0 to R14 and RX; a section's local words follow. */
    public static final int REGISTERS = 16;

    public static final Operand NONE = plain(Kind.NONE, 0);

    /** The addressing modes. */
    public enum Kind {
        NONE,
        IMMEDIATE,
        /** A register or local word, which no other process can see. */
        PRIVATE,
        SHARED,
        /** A kernel object. */
        OBJECT,
        /** A named critical region. */
        REGION,
        /** A process, by its pid. */
        TASK,
        LABEL,
        TEXT,
        SYSTEM_CALL
    }

    public static Operand immediate(int value) {
        return plain(Kind.IMMEDIATE, value);
    }

    public static Operand slot(int slot) {
        return plain(Kind.PRIVATE, slot);
    }

    public static Operand shared(int address) {
        return plain(Kind.SHARED, address);
    }

    public static Operand object(int number) {
        return plain(Kind.OBJECT, number);
    }

    public static Operand region(int number) {
        return plain(Kind.REGION, number);
    }

    public static Operand task(int pid) {
        return plain(Kind.TASK, pid);
    }

    public static Operand label(int codeAddress) {
        return plain(Kind.LABEL, codeAddress);
    }

    public static Operand text(String text) {
        return new Operand(Kind.TEXT, 0, 1, NO_INDEX, text);
    }

    public static Operand call(SystemCall call) {
        return plain(Kind.SYSTEM_CALL, call.ordinal());
    }

    private static Operand plain(Kind kind, int value) {
        return new Operand(kind, value, 1, NO_INDEX, "");
    }

    /** An element of the array of {@code length} that starts at this operand. */
    public Operand indexed(int length, int indexSlot) {
        return new Operand(kind, value, length, indexSlot, text);
    }

    /** The word, object or region that lies so many places further on. */
    public Operand plus(int offset) {
        return plain(kind, value + offset);
    }

    public boolean isIndexed() {
        return index != NO_INDEX;
    }

    public boolean isShared() {
        return kind == Kind.SHARED;
    }
}

package turnstile.hw.isa;

import java.util.List;

/**
 * The code from {@code start} up to {@code end}, with the local words that it uses. No jump leaves a section, and its
 * last instruction does not fall through. Each process that runs it has its own locals, all 0 at first.
 */
public record Section(String name, int start, int end, List<Local> locals) {
    /** A local word or array, in the private slots from {@code slot} on. */
    public record Local(String name, int slot, int length, boolean array) {}

    /** How many private slots the section needs, registers included. */
    public int slots() {
        int slots = Operand.REGISTERS;
        for (Local local : locals) {
            slots = Math.max(slots, local.slot() + local.length());
        }
        return slots;
    }
}

package turnstile.isa;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** The name of the register, or of the local word or array, that holds this slot. */
    public String nameOf(int slot) {
        Local local = localAt(slot);
        return local != null ? local.name() : slot == Operand.REGISTERS - 1 ? "RX" : "R" + slot;
    }

    public @Nullable Local localAt(int slot) {
        for (Local local : locals) {
            if (slot >= local.slot() && slot < local.slot() + local.length()) {
                return local;
            }
        }
        return null;
    }
}

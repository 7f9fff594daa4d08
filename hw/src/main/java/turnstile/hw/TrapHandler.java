package turnstile.hw;

import turnstile.isa.Instruction;

/** Where a core goes when an instruction needs more than the hardware. The program counter has not moved on yet. */
public interface TrapHandler {
    /** For a bare machine, on which such instructions do nothing. */
    TrapHandler NONE = (pid, instruction) -> {};

    void trap(int pid, Instruction instruction);
}

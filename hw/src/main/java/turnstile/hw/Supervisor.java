package turnstile.hw;

import turnstile.hw.isa.Instruction;

/** The kernel, as a core sees it: where control goes when an instruction needs more than the hardware. */
public interface Supervisor {
    /** Called for TRAP, HALT, PRINT, CLI, STI and the region markers, before the program counter moves on. */
    void handle(int pid, Instruction instruction);
}

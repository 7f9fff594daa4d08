package turnstile.hw;

import java.util.ArrayList;
import java.util.List;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;

/** Two cores and two processes with the same code, and just enough of a kernel to stop at HALT. */
final class Bare {
    private static final String HEADER =
            ".shared x\n.shared y = 5\n.shared a[3]\n.process A at main\n.process B at main\nmain:\n";

    final Hardware hardware;
    /** The instructions that went to the kernel, and those that went to the keeper of the regions. */
    final List<Opcode> traps = new ArrayList<>();

    final List<Opcode> markers = new ArrayList<>();

    /** In the code, " | " stands for a line break. */
    Bare(MemoryModel model, String code) {
        this(Options.NONE.with(MachineOption.MEMORY, model), code, false);
    }

    private Bare(Options options, String code, boolean timed) {
        Program program = Assembler.assemble(new SourceFile("test.asm", HEADER + code.replace(" | ", "\n")));
        hardware = new Hardware(program, options.with(MachineOption.CORES, 2), timed);
        hardware.cpu().setTrapHandler(this::trap);
        hardware.cpu().setMarkerHandler((pid, instruction) -> markers.add(instruction.opcode));
    }

    static Hardware timed(long seed) {
        return new Bare(Options.NONE.with(MachineOption.SEED, seed), "HALT", true).hardware;
    }

    private void trap(int pid, Instruction instruction) {
        traps.add(instruction.opcode);
        if (instruction.opcode == Opcode.HALT) {
            hardware.cpu().requestKernel();
        }
    }

    Bare run(int pid, int instructions) {
        hardware.cpu().run(pid, instructions);
        return this;
    }

    int word(int address) {
        return hardware.memory().peek(address);
    }
}

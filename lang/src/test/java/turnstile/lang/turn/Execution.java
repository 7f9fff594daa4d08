package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.HardwareObserver;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.kernel.Kernel;
import turnstile.kernel.Pcb;
import turnstile.lang.Programs;
import turnstile.sync.Sync;

/** Runs a program's first process alone to its end, and records what it does to shared memory. */
final class Execution implements HardwareObserver {
    private static final int BUDGET = 1_000_000;

    /** Loads as {@code x}, and stores as {@code x=1}. */
    final List<String> accesses = new ArrayList<>();

    final Fault failure;
    private final Program program;
    private final Hardware hardware;

    Execution(String text) {
        program = Programs.compile(text);
        hardware = new Hardware(program, Options.NONE, false);
        hardware.observe(this);
        failure = runAlone(new Kernel(program, Options.NONE, hardware, new Sync()));
    }

    private static Fault runAlone(Kernel kernel) {
        try {
            Pcb process = kernel.processes().get(0);
            for (int i = 0; i < BUDGET && process.state().isRunnable(); i++) {
                kernel.run(process, 1);
            }
            return null;
        } catch (Fault fault) {
            return fault;
        }
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        accesses.add(program.wordName(address));
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        accesses.add(program.wordName(address) + "=" + after);
    }

    int word(int address) {
        return hardware.memory().peek(address);
    }
}

package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turnstile.hw.HardwareObserver;
import turnstile.hw.isa.Program;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;
import turnstile.kernel.Status;
import turnstile.lang.Programs;
import turnstile.sync.Sync;

/** Runs a program's first process alone to its end, and records what it does to shared memory. */
final class Execution implements HardwareObserver {
    private static final int BUDGET = 1_000_000;

    /** Loads as {@code x}, and stores as {@code x=1}. */
    final List<String> accesses = new ArrayList<>();

    final Failure failure;
    private final Program program;
    private final Kernel kernel;

    Execution(String text) {
        program = Programs.compile(text);
        kernel = Sync.boot(program, Options.forRun(program, Map.of()));
        kernel.hardware().observe(this);
        Failure failed = null;
        for (int i = 0; i < BUDGET && failed == null && kernel.processes().status(0) == Status.READY; i++) {
            failed = kernel.run(0, 1);
        }
        failure = failed;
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
        return kernel.hardware().memory().peek(address);
    }
}

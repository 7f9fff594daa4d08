package turnstile.kernel;

import static java.util.stream.Collectors.joining;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.Arrays;
import java.util.List;
import turnstile.hw.Alarms;
import turnstile.hw.Hardware;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;

/** A kernel on timed hardware, booted from assembly. Its semaphores and mutexes are mocks. */
final class Booted {
    /** Any process may start at these labels, or jump to them. */
    private static final String COMMON = "\n.section common\nspin: JMP spin\ndone: HALT\n";

    final SemaphoreCalls semaphores = mock(SemaphoreCalls.class);
    final MutexCalls mutexes = mock(MutexCalls.class);
    final Hardware hardware;
    final Kernel kernel;

    /** Within a line, " | " stands for a line break. */
    Booted(String... lines) {
        this(true, lines);
    }

    private Booted(boolean timed, String... lines) {
        String assembly = String.join("\n", lines).replace(" | ", "\n") + COMMON;
        Program program = Assembler.assemble(new SourceFile("test.asm", assembly));
        Options options = Defaults.forRun(program);
        SyncModule sync = mock(SyncModule.class);
        when(sync.semaphores(any(), any(), any())).thenReturn(semaphores);
        when(sync.mutexes(any(), any(), any(), any(), any())).thenReturn(mutexes);
        hardware = new Hardware(program, options, timed);
        kernel = new Kernel(program, options, hardware, sync);
        kernel.start();
    }

    /** As the search has it. */
    static Booted withoutTime(String... lines) {
        return new Booted(false, lines);
    }

    Pcb process(int pid) {
        return kernel.processes().get(pid);
    }

    Pcb process(String name) {
        return kernel.processes().all().stream()
                .filter(process -> process.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    ProcessState stateOf(String name) {
        return process(name).state();
    }

    int register(String name, int number) {
        return hardware.contexts().slot(process(name).pid(), number);
    }

    List<String> readyQueue() {
        return kernel.scheduler().readyQueue().stream().map(Pcb::name).toList();
    }

    /** What the kernel does from now on. */
    EventLog watch() {
        EventLog log = new EventLog(kernel.processes());
        kernel.observe(log);
        return log;
    }

    /**
     * Runs so many cycles, and returns a chart such as {@code "AAB. CCCC"} with a word for each core. A letter begins
     * the name of whoever executed, a dot is an idle cycle, and a dash one in which the core was taken but did nothing.
     */
    String run(int cycles) {
        char[][] chart = new char[kernel.cores().size()][cycles];
        for (int cycle = 0; cycle < cycles; cycle++) {
            ringAlarms();
            kernel.betweenCycles();
            for (int core = 0; core < chart.length; core++) {
                chart[core][cycle] = execute(kernel.cores().get(core));
            }
            hardware.clock().advance(1);
        }
        return Arrays.stream(chart).map(String::new).collect(joining(" "));
    }

    private char execute(Core core) {
        Pcb process = core.running();
        if (process == null) {
            return '.';
        }
        if (process.state() != ProcessState.RUNNING
                || core.switchingUntil() > hardware.clock().now()) {
            return '-';
        }
        kernel.run(process, 1);
        hardware.clock().countInstructions(hardware.cpu().takeExecuted());
        return process.name().charAt(0);
    }

    private void ringAlarms() {
        while (hardware.alarms().next() <= hardware.clock().now()) {
            Alarms.Alarm alarm = hardware.alarms().ring();
            switch (alarm.kind()) {
                case PRINTER_DONE -> kernel.printerDone();
                case TICK -> kernel.interrupts().tick();
                case WAIT_OVER -> kernel.endWait(process(alarm.pid()));
                case DRAIN -> hardware.memory().drainOldest(alarm.pid());
            }
        }
    }
}

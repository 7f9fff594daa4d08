package turnstile.kernel;

import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.mock;

import turnstile.hw.Hardware;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;

/** A kernel on timed hardware, booted from assembly, without semaphores or mutexes. */
final class Booted {
    final Hardware hardware;
    final Kernel kernel;

    Booted(String assembly) {
        Program program = Assembler.assemble(new SourceFile("test.asm", assembly));
        Options options = Defaults.forRun(program);
        hardware = new Hardware(program, options, true);
        kernel = new Kernel(program, options, hardware, mock(SyncModule.class, RETURNS_MOCKS));
        kernel.start();
    }

    Pcb process(int pid) {
        return kernel.processes().get(pid);
    }
}

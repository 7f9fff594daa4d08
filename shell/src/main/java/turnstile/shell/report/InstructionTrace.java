package turnstile.shell.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import turnstile.isa.Instruction;
import turnstile.isa.Interrupt;
import turnstile.isa.Program;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.SwitchIn;
import turnstile.lang.outline.Excerpts;
import turnstile.shell.io.Text;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;

/** Writes a line for each instruction, context switch and interrupt of a run, as it happens. */
public final class InstructionTrace implements MachineObserver {
    private final Simulation simulation;
    private final Program program;
    private final Consumer<String> sink;
    private final int nameWidth;
    private final List<String> effects = new ArrayList<>();
    private String pending = "";
    private int lines;

    public InstructionTrace(Simulation simulation, Consumer<String> sink) {
        this.simulation = simulation;
        this.program = simulation.program();
        this.sink = sink;
        this.nameWidth = program.tasks().stream()
                .mapToInt(task -> Text.width(task.name()))
                .reduce(7, Math::max);
        simulation.machine().observeClosely(this);
        sink.accept("  cycle  core  " + Text.padRight("process", nameWidth) + "  instruction   source");
    }

    /** Writes the line that is still collecting effects. */
    public void flush() {
        if (lines <= Limits.TRACE_STEPS && (!pending.isEmpty() || !effects.isEmpty())) {
            String line = effects.isEmpty()
                    ? pending
                    : Text.padRight(pending, nameWidth + 66) + "  " + String.join(", ", effects);
            sink.accept(
                    lines++ < Limits.TRACE_STEPS
                            ? line
                            : "(the trace ends here, after " + Text.count(Limits.TRACE_STEPS, "line") + ")");
        }
        pending = "";
        effects.clear();
    }

    private void begin(int core, int pid, Supplier<String> text) {
        flush();
        if (lines <= Limits.TRACE_STEPS) {
            pending = Text.padLeft(String.valueOf(simulation.now()), 7)
                    + Text.padLeft(core < 0 ? "-" : String.valueOf(core), 6) + "  "
                    + Text.padRight(pid == Pcb.NOBODY ? "" : program.taskName(pid), nameWidth) + "  " + text.get();
        }
    }

    @Override
    public void executing(int pid, int pc) {
        Instruction in = program.code().get(pc);
        begin(
                simulation.coreOf(pid),
                pid,
                () -> Text.padRight(in.opcode.name(), 14) + in.position().line() + " " + Excerpts.at(in.position()));
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        effects.add("reads " + program.wordName(address) + " = " + value);
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        if (!simulation.isExecuting()) {
            begin(-1, pid, () -> "-- a store arrives");
        }
        effects.add(program.wordName(address) + ": " + before + " -> " + after);
    }

    @Override
    public void buffered(int pid, int address, int value) {
        effects.add(program.wordName(address) + " = " + value + " is on its way");
    }

    @Override
    public void stateChanged(int pid, ProcessState from, ProcessState to) {
        if (!simulation.isExecuting()) {
            begin(-1, pid, () -> "-- is " + Names.of(to));
        } else {
            effects.add(program.taskName(pid) + " is " + Names.of(to));
        }
    }

    @Override
    public void printed(int pid, String line) {
        if (pid == Pcb.NOBODY) {
            begin(-1, pid, () -> "-- the printer is done");
        }
        effects.add("prints \"" + line + "\"");
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        begin(core, pid, () -> "-- gets the core");
    }

    @Override
    public void interruptEntered(int core, Interrupt interrupt, int pid) {
        begin(core, pid, () -> "-- interrupt " + interrupt.ordinal() + ", " + Names.of(interrupt));
    }

    @Override
    public void interruptReturned(int core, Interrupt interrupt) {
        begin(core, Pcb.NOBODY, () -> "-- return from " + Names.of(interrupt));
    }
}

package turnstile.shell.report;

import turnstile.check.SpinCheck;
import turnstile.check.story.Story;
import turnstile.isa.Opcode;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;
import turnstile.sim.run.RunResult;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Violation;

/** Says what is known to be wrong with a run that {@code --cycles} has cut short. Such a run proves nothing else. */
final class Outlook {
    private static final int GLANCE_CYCLES = 2_000;

    private Outlook() {}

    /** {@code findings} is how many faults the detectors have reported. */
    static void print(Console console, RunResult result, int findings) {
        if (!movesOnSoon(result.end()) && SpinCheck.isHopeless(result.end().machine())) {
            console.line("The machine is " + Style.BAD.on("stuck") + ", and more cycles would not help:");
            StoryView.printDiagnosis(console, Story.of(asStuck(result.trace())));
            console.blank();
        } else if (findings > 0) {
            console.line("It met " + Text.count(findings, "fault") + " on the way, reported above.");
        }
    }

    /** Most machines show at a glance that they are not stuck, which saves the search. */
    private static boolean movesOnSoon(Simulation end) {
        Simulation ahead = end.copy();
        Entries entries = new Entries();
        ahead.machine().observe(entries);
        long changes = ahead.machine().memory().changes();
        ahead.advance(ahead.now() + GLANCE_CYCLES);
        return entries.seen || ahead.machine().memory().changes() != changes;
    }

    private static Trace asStuck(Trace run) {
        return Trace.of(
                run.program(),
                run.options(),
                run.initialValues(),
                run.actions(),
                Trace.Conclusion.of(Violation.SPINNING));
    }

    /** Notices an entry to the critical region. */
    private static final class Entries implements MachineObserver {
        private boolean seen;

        @Override
        public void marked(int pid, Opcode marker) {
            seen |= marker == Opcode.CRITICAL;
        }
    }
}

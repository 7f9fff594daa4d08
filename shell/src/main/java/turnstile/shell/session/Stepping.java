package turnstile.shell.session;

import java.util.List;
import turnstile.isa.Instruction;
import turnstile.isa.source.Position;
import turnstile.sim.Action;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;

/** Moves the run on by single steps, and tells what happens in each. */
record Stepping(Session session) {
    /** How far one step goes. */
    enum Grain {
        INSTRUCTION,
        ACCESS,
        LINE
    }

    /** A process may compute for ever without an access, so a step under the policy ends after so many cycles. */
    private static final int LONGEST_STEP = 201;

    /** A step of Java goes on until it does something that a story would tell. */
    private static final int LONGEST_STEP_OF_JAVA = 20_000;

    /** A spin loop on one line never leaves it. */
    private static final int MOST_ACCESSES_OF_LINE = 8;

    /** A move for which the user plays the scheduler. */
    void move(Action action) {
        session.narrated(action).neverSilent().print(session.console);
    }

    /** Passes over the steps in which a Java thread does nothing that a story would tell. */
    private void stepInJava(int pid) {
        Narration narration = session.narrated(Action.Take.step(pid));
        for (int steps = 1;
                steps < LONGEST_STEP
                        && narration.isEmpty()
                        && session.simulation().failure() == null
                        && session.machine().stateOf(pid).isRunnable();
                steps++) {
            narration = session.narrated(Action.Take.step(pid));
        }
        narration.neverSilent().print(session.console);
    }

    void stepIn(int pid, Grain grain) {
        if (session.machine().program().hasHeap() && grain != Grain.INSTRUCTION) {
            stepInJava(pid);
            return;
        }
        Position from = session.machine().position(pid);
        int steps = 0;
        do {
            move(grain == Grain.INSTRUCTION ? new Action.Execute(pid) : Action.Take.step(pid));
        } while (grain == Grain.LINE
                && ++steps < MOST_ACCESSES_OF_LINE
                && session.simulation().failure() == null
                && session.machine().stateOf(pid).isRunnable()
                && session.machine().position(pid).sameLine(from));
    }

    /** One step of the recorded future, or else under the policy. Returns false if nothing can run. */
    boolean stepOn(Grain grain) {
        long before = session.history.position();
        Narration narration = next(grain);
        boolean moved = session.history.position() > before;
        (moved ? narration.neverSilent() : narration).print(session.console);
        return moved;
    }

    /** As {@link #stepOn}, without printing. */
    Narration next(Grain grain) {
        return session.history.upcoming().map(this::redo).orElseGet(() -> underPolicy(grain));
    }

    private Narration redo(Action upcoming) {
        History history = session.history;
        long cycle = session.simulation().now();
        try (Narration narration = new Narration(session.simulation())) {
            history.forward(history.position() + 1);
            if (upcoming instanceof Action.RunUntil) {
                narration.noteCycle(cycle);
            } else {
                narration.noteMove(history.position(), upcoming);
            }
            return narration;
        }
    }

    private Narration underPolicy(Grain grain) {
        Simulation simulation = session.simulation();
        StepEnd end = new StepEnd(session.program().code(), grain);
        simulation.machine().observeClosely(end);
        try (Narration narration = new Narration(simulation)) {
            boolean going = true;
            boolean java = simulation.program().hasHeap() && grain != Grain.INSTRUCTION;
            for (int cycles = 0; going && cycles < (java ? LONGEST_STEP_OF_JAVA : LONGEST_STEP); cycles++) {
                long cycle = simulation.now();
                boolean moved = session.history.run(cycle + 1);
                narration.noteCycle(cycle);
                going = moved && !(java ? narration.tellsOfCode() : end.reached);
            }
            return narration;
        } finally {
            simulation.machine().stopObserving(end);
        }
    }

    /** Notices the instruction with which a step under the policy ends. */
    private static final class StepEnd implements MachineObserver {
        private final List<Instruction> code;
        private final Grain grain;
        private boolean reached;

        StepEnd(List<Instruction> code, Grain grain) {
            this.code = code;
            this.grain = grain;
            this.reached = grain == Grain.INSTRUCTION;
        }

        @Override
        public void executing(int pid, int pc) {
            reached |= grain == Grain.ACCESS ? code.get(pc).isStep() : endsLine(pc);
        }

        private boolean endsLine(int pc) {
            return pc + 1 == code.size()
                    || !code.get(pc + 1).position().sameLine(code.get(pc).position());
        }
    }
}

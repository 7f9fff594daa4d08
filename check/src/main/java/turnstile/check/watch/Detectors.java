package turnstile.check.watch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import turnstile.check.story.Prospects;
import turnstile.check.story.Statements;
import turnstile.hw.HardwareObserver;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.KernelObject;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.kernel.Kernel;
import turnstile.kernel.KernelObserver;
import turnstile.kernel.SleepQueues;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Simulation;

/** Notices three classic faults while a run goes on, also when the run gets away with them. Each is reported once. */
public final class Detectors implements KernelObserver, HardwareObserver {
    /** What was noticed. */
    public enum Kind {
        WAIT_FOR_CYCLE,
        LOST_WAKEUP,
        PRIORITY_INVERSION
    }

    /** One fault, with the cycle in which it first showed. */
    public record Finding(Kind kind, long cycle, String text) {}

    private record Wakeup(int pid, int pc, long order) {}

    private static final int MOST_FINDINGS = 20;

    private final Simulation simulation;
    private final Kernel kernel;
    private final Program program;
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    /** For each semaphore that starts at 1, who got its permit last. */
    private final int[] lastTaker;
    /** For each queue, the last wakeup that found nobody. */
    private final @Nullable Wakeup[] unheard;

    private final long[] lastRead;
    private final Map<List<Integer>, Boolean> releases = new HashMap<>();
    private final BitSet invertedSleepers = new BitSet();
    private long order;

    public Detectors(Simulation simulation) {
        this.simulation = simulation;
        kernel = simulation.kernel();
        program = kernel.program();
        lastTaker = new int[program.objects().size()];
        Arrays.fill(lastTaker, Kernel.NOBODY);
        unheard = new Wakeup[lastTaker.length];
        lastRead = new long[program.tasks().size()];
        kernel.observe(this);
        if (program.code().stream().anyMatch(Detectors::isBareSleep)) {
            kernel.hardware().observe(this);
        }
    }

    public void detach() {
        kernel.stopObserving(this);
        kernel.hardware().stopObserving(this);
    }

    /** A sleep that lets go of a guard in the same step cannot miss a wakeup that respects the guard. */
    private static boolean isBareSleep(Instruction instruction) {
        return instruction.isCall(SystemCall.SLEEP) && instruction.c.kind() == Operand.Kind.NONE;
    }

    public List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        lastRead[pid] = ++order;
    }

    @Override
    public void wakeupFoundNobody(int pid, int queue) {
        unheard[queue] = pid == Kernel.NOBODY
                ? null
                : new Wakeup(pid, kernel.hardware().contexts().pc(pid), ++order);
    }

    @Override
    public void calling(int pid, SystemCall call, int object) {
        if (call == SystemCall.DOWN && kernel.synchronizers().count(object) > 0) {
            lastTaker[object] = pid;
        } else if (call == SystemCall.UP) {
            lastTaker[object] = Kernel.NOBODY;
        } else if (call == SystemCall.SLEEP) {
            lookForLostWakeup(pid, object);
        }
    }

    @Override
    public void woke(int waker, int sleeper, int object) {
        lastTaker[object] = sleeper;
        invertedSleepers.clear(sleeper);
    }

    @Override
    public void statusChanged(int pid, Status from, Status to) {
        if (to == Status.ASLEEP) {
            int holder = blockerOf(pid);
            if (holder != Kernel.NOBODY && kernel.processes().status(holder) == Status.ASLEEP) {
                lookForCycle(pid);
            }
            if (holder != Kernel.NOBODY && priority(holder) < priority(pid)) {
                invertedSleepers.set(pid);
            }
        }
    }

    @Override
    public void dispatched(int core, int pid) {
        for (int high = invertedSleepers.nextSetBit(0);
                high >= 0 && pid != Kernel.NOBODY;
                high = invertedSleepers.nextSetBit(high + 1)) {
            int low = blockerOf(high);
            boolean keptOff = low != Kernel.NOBODY
                    && kernel.processes().status(low) == Status.READY
                    && simulation.coreOf(low) < 0;
            if (keptOff && priority(low) < priority(pid) && priority(pid) < priority(high)) {
                report(
                        Kind.PRIORITY_INVERSION,
                        waits(high) + ", but " + program.taskName(pid) + " runs in place of " + program.taskName(low)
                                + " (" + place(low) + "), and can do so for any length of time.");
            }
        }
    }

    private void lookForLostWakeup(int pid, int queue) {
        Wakeup wakeup = unheard[queue];
        if (wakeup != null
                && wakeup.pid != pid
                && wakeup.order > lastRead[pid]
                && isBareSleep(kernel.hardware().cpu().next(pid))) {
            unheard[queue] = null;
            report(
                    Kind.LOST_WAKEUP,
                    program.taskName(wakeup.pid) + "'s wakeup of " + program.objectName(queue) + " ("
                            + Statements.place(
                                    program, program.code().get(wakeup.pc).position()) + ") found no sleeper, and "
                            + program.taskName(pid) + " then fell asleep there (" + place(pid)
                            + ") without looking again.");
        }
    }

    private void lookForCycle(int pid) {
        int link = blockerOf(pid);
        for (int steps = 0; link != Kernel.NOBODY && link != pid && steps < lastRead.length; steps++) {
            link = blockerOf(link);
        }
        if (link == pid) {
            StringJoiner text = new StringJoiner("; ", "", ".");
            do {
                text.add(waits(link));
                link = blockerOf(link);
            } while (link != pid);
            report(Kind.WAIT_FOR_CYCLE, text.toString());
        }
    }

    /** Who holds what the process sleeps on. A semaphore counts as held if it starts at 1 and its taker also ups it. */
    private int blockerOf(int pid) {
        int object = kernel.queues().queueOf(pid);
        if (object == SleepQueues.NONE) {
            return Kernel.NOBODY;
        }
        int owner = kernel.synchronizers().owner(object);
        int taker = lastTaker[object];
        if (owner != Kernel.NOBODY || taker == Kernel.NOBODY) {
            return owner;
        }
        KernelObject declared = program.objects().get(object);
        boolean lock = declared.kind().isSemaphore() && declared.value() == 1;
        return lock && releases.computeIfAbsent(List.of(taker, object), key -> Prospects.canWake(kernel, taker, object))
                ? taker
                : Kernel.NOBODY;
    }

    private String waits(int pid) {
        return program.taskName(pid) + " (" + place(pid) + ") waits for "
                + program.objectName(kernel.queues().queueOf(pid)) + ", which " + program.taskName(blockerOf(pid))
                + " holds";
    }

    private String place(int pid) {
        boolean inCall = kernel.hardware().cpu().isExecuting(pid);
        return Statements.place(
                program, inCall ? kernel.hardware().cpu().next(pid).position() : kernel.position(pid));
    }

    private int priority(int pid) {
        return kernel.processes().priority(pid);
    }

    private void report(Kind kind, String text) {
        if (findings.size() < MOST_FINDINGS) {
            findings.putIfAbsent(text, new Finding(kind, simulation.now(), text));
        }
    }
}

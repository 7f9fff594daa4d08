package turnstile.kernel.timed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Timer;
import turnstile.kernel.Failure;
import turnstile.kernel.Kernel;

/**
 * What a timed run knows beyond the machine's state: the clock, who has which core, and when things are due. The
 * search has none of it. It is plain data, so that a snapshot is a copy.
 */
final class Timing {
    long clock;
    long instructions;
    long randomState;
    /** Counts arrivals in the ready queue, so that equals take turns. */
    long tickets;

    long lastBoost;
    /** The core that last woke a process. To preempt any other, it must send an interrupt. */
    int activeCore;

    boolean started;
    /** The periodic tick has come, and the program's timer handler has not run yet. */
    boolean tickPending;

    @Nullable
    Failure failure;

    Timer timer;

    // For each core.
    int[] running;
    int[] ranLast;
    long[] switchingUntil;

    // For each task.
    long[] rank;
    long[] ticket;
    int[] level;
    int[] lastCore;

    /** When each of the {@link Alarms} rings. */
    long[] alarm;

    Timing(int cores, int tasks) {
        timer = new Timer(cores);
        running = nobody(cores);
        ranLast = nobody(cores);
        switchingUntil = new long[cores];
        rank = new long[tasks];
        ticket = new long[tasks];
        level = new int[tasks];
        lastCore = new int[tasks];
        alarm = new long[Alarms.count(tasks)];
        Arrays.fill(alarm, Timer.NEVER);
    }

    private static int[] nobody(int cores) {
        int[] pids = new int[cores];
        Arrays.fill(pids, Kernel.NOBODY);
        return pids;
    }

    Timing copy() {
        Timing copy = new Timing(running.length, rank.length);
        copy.adopt(this);
        return copy;
    }

    /** Takes over another run's timing, as far as both have the same cores and tasks. */
    void adopt(Timing other) {
        clock = other.clock;
        instructions = other.instructions;
        randomState = other.randomState;
        tickets = other.tickets;
        lastBoost = other.lastBoost;
        activeCore = other.activeCore;
        started = other.started;
        tickPending = other.tickPending;
        failure = other.failure;
        int cores = Math.min(running.length, other.running.length);
        timer = other.timer.copy(running.length);
        System.arraycopy(other.running, 0, running, 0, cores);
        System.arraycopy(other.ranLast, 0, ranLast, 0, cores);
        System.arraycopy(other.switchingUntil, 0, switchingUntil, 0, cores);
        System.arraycopy(other.rank, 0, rank, 0, other.rank.length);
        System.arraycopy(other.ticket, 0, ticket, 0, other.ticket.length);
        System.arraycopy(other.level, 0, level, 0, other.level.length);
        System.arraycopy(other.lastCore, 0, lastCore, 0, other.lastCore.length);
        System.arraycopy(other.alarm, 0, alarm, 0, other.alarm.length);
    }

    /** SplitMix64, written out because its state must be copied and its values must be the same on every host. */
    int random(int low, int high) {
        randomState += 0x9E3779B97F4A7C15L;
        long z = randomState;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        z ^= z >>> 31;
        return (int) (low + (((z >>> 32) * ((long) high - low + 1)) >>> 32));
    }
}

package turnstile.hw;

import java.util.PriorityQueue;

/**
 * Everything that happens by itself after some cycles. On a machine without time no alarm is ever set: there, each of
 * these things may happen at any moment.
 */
public final class Alarms {
    /** What is due. Alarms for the same cycle ring in order of their pid, the devices' first, and then of this. */
    public enum Kind {
        PRINTER_DONE,
        /** The periodic tick for a program's timer handler. */
        TICK,
        /** A pause, a timed sleep or a noncritical region is over. */
        WAIT_OVER,
        /** The oldest store in a buffer reaches the memory. */
        DRAIN
    }

    /** An alarm that was set. */
    public record Alarm(long cycle, int pid, Kind kind) {}

    /** The pid of an alarm that belongs to a device. */
    public static final int DEVICE = -1;

    private static final Kind[] KINDS = Kind.values();
    private static final int LONGEST_SHORT_DELAY = 20;

    private final Hardware hardware;
    private final int tasks;
    private final long[] due;

    /** For each task, the limit of its next timed wait; 0 for the usual one. */
    private final long[] timeouts;

    private final PriorityQueue<Alarm> pending = new PriorityQueue<>(Alarms::compare);

    Alarms(Hardware hardware, Timing timing, int tasks) {
        this.hardware = hardware;
        this.tasks = tasks;
        this.due = timing.allocate((tasks + 1) * KINDS.length, Clock.NEVER);
        this.timeouts = timing.allocate(tasks, 0);
    }

    void setTimeout(int pid, long cycles) {
        timeouts[pid] = cycles;
    }

    public long timeoutOf(int pid, long usual) {
        return timeouts[pid] == 0 ? usual : timeouts[pid];
    }

    public void set(Kind kind, int pid, long delay) {
        if (hardware.isTimed()) {
            cancel(kind, pid);
            add(new Alarm(hardware.clock().now() + delay, pid, kind));
            hardware.cpu().requestKernel();
        }
    }

    /** Sets the alarm for 1 to 20 cycles from now, as the seed decides. */
    public void setSoon(Kind kind, int pid) {
        set(kind, pid, hardware.dice().between(1, LONGEST_SHORT_DELAY));
    }

    public boolean isSet(Kind kind, int pid) {
        return due[index(kind, pid)] != Clock.NEVER;
    }

    public void cancel(Kind kind, int pid) {
        if (isSet(kind, pid)) {
            pending.removeIf(alarm -> alarm.pid == pid && alarm.kind == kind);
            due[index(kind, pid)] = Clock.NEVER;
        }
    }

    /** The cycle of the next alarm, or {@link Clock#NEVER}. */
    public long next() {
        Alarm first = pending.peek();
        return first == null ? Clock.NEVER : first.cycle;
    }

    /** Takes the next alarm off the list. */
    public Alarm ring() {
        Alarm alarm = pending.remove();
        due[index(alarm.kind, alarm.pid)] = Clock.NEVER;
        return alarm;
    }

    /** Puts the alarms in order again after the timing was restored. */
    void rebuild() {
        pending.clear();
        for (int pid = DEVICE; pid < tasks; pid++) {
            for (Kind kind : KINDS) {
                if (isSet(kind, pid)) {
                    add(new Alarm(due[index(kind, pid)], pid, kind));
                }
            }
        }
    }

    private void add(Alarm alarm) {
        due[index(alarm.kind, alarm.pid)] = alarm.cycle;
        pending.add(alarm);
    }

    private static int index(Kind kind, int pid) {
        return (pid + 1) * KINDS.length + kind.ordinal();
    }

    private static int compare(Alarm a, Alarm b) {
        if (a.cycle != b.cycle) {
            return Long.compare(a.cycle, b.cycle);
        }
        return a.pid != b.pid ? Integer.compare(a.pid, b.pid) : a.kind.compareTo(b.kind);
    }
}

package turnstile.check.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import turnstile.check.story.SemaphoreHolders;
import turnstile.hw.HardwareObserver;
import turnstile.hw.isa.Opcode;
import turnstile.hw.isa.Program;
import turnstile.hw.source.Limits;
import turnstile.kernel.Kernel;
import turnstile.kernel.KernelObserver;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Status;
import turnstile.kernel.timed.Simulation;

/** Counts each {@link Statistic} for each task. It can follow a run across rebuilds of the machine. */
public final class Statistics implements KernelObserver, HardwareObserver {
    private static final long NOT = -1;

    private static final class Account {
        final long[] counts = new long[Statistic.values().length];
        /** What the time since {@link #since} counts as. Running is counted by instructions instead. */
        @Nullable
        Statistic waiting;

        long since;
        long tryingSince = NOT;
        boolean inverted;
        int core;
        boolean exclusive;
    }

    private final List<Account> accounts = new ArrayList<>();
    private final SemaphoreHolders holders = new SemaphoreHolders();
    private final int[] ranLast = new int[Limits.CORES];
    private final int[] running = new int[Limits.CORES];
    private final Caches caches;
    private final int[] lastWriter;
    private Simulation simulation;

    public Statistics(Simulation simulation) {
        this.simulation = simulation;
        caches = new Caches(simulation.kernel().program().sharedWords());
        lastWriter = new int[simulation.kernel().program().sharedWords()];
        Arrays.fill(lastWriter, Kernel.NOBODY);
        Arrays.fill(ranLast, Kernel.NOBODY);
        Arrays.fill(running, Kernel.NOBODY);
        follow(simulation);
    }

    /** Goes on counting in the simulation that has taken the place of the last one. */
    public void follow(Simulation next) {
        simulation = next;
        Kernel kernel = next.kernel();
        for (int pid = 0; pid < kernel.processes().size(); pid++) {
            if (pid == accounts.size()) {
                accounts.add(new Account());
            }
            beWaiting(pid, kernel.processes().status(pid));
        }
        holders.attach(kernel);
        kernel.observe(this);
        kernel.hardware().observe(this);
        new SpinWatch(kernel, this::spun);
    }

    public Program program() {
        return simulation.kernel().program();
    }

    public long get(int pid, Statistic statistic) {
        Account account = accounts.get(pid);
        long count = account.counts[statistic.ordinal()];
        if (statistic == Statistic.LONGEST_WAIT && account.tryingSince != NOT) {
            return Math.max(count, simulation.now() - account.tryingSince);
        }
        boolean open = statistic == account.waiting || (statistic == Statistic.INVERSION && account.inverted);
        return open ? count + simulation.now() - account.since : count;
    }

    /** The sum over all tasks; for the longest wait, the maximum. */
    public long total(Statistic statistic) {
        LongStream each = IntStream.range(0, accounts.size()).mapToLong(pid -> get(pid, statistic));
        return statistic == Statistic.LONGEST_WAIT ? each.max().orElse(0) : each.sum();
    }

    private void add(int pid, Statistic statistic, long amount) {
        accounts.get(pid).counts[statistic.ordinal()] += amount;
    }

    private void settle(int pid, Statistic statistic) {
        accounts.get(pid).counts[statistic.ordinal()] = get(pid, statistic);
    }

    private void beWaiting(int pid, Status status) {
        Account account = accounts.get(pid);
        settle(pid, Statistic.READY);
        settle(pid, Statistic.ASLEEP);
        settle(pid, Statistic.INVERSION);
        account.since = simulation.now();
        account.inverted = status.isOnQueue() && isHeldByLower(pid);
        account.waiting = switch (status) {
            case READY -> simulation.coreOf(pid) < 0 ? Statistic.READY : null;
            case INTERRUPTED -> Statistic.READY;
            case ASLEEP, DOZING, PAUSED -> Statistic.ASLEEP;
            default -> null;
        };
    }

    private boolean isHeldByLower(int pid) {
        Kernel kernel = simulation.kernel();
        return kernel.processes().prioritiesMayDiffer()
                && holders.of(kernel, kernel.queues().queueOf(pid)).stream().anyMatch(holder -> isLower(holder, pid));
    }

    private boolean isLower(int other, int pid) {
        ProcessTable processes = simulation.kernel().processes();
        return other != Kernel.NOBODY && processes.basePriority(other) < processes.basePriority(pid);
    }

    @Override
    public void statusChanged(int pid, Status from, Status to) {
        beWaiting(pid, to);
        add(pid, Statistic.BLOCKED, to.isOnQueue() ? 1 : 0);
        if (from == Status.NONCRITICAL && to == Status.READY) {
            accounts.get(pid).tryingSince = simulation.now();
        } else if (to == Status.NONCRITICAL || to.isOver()) {
            accounts.get(pid).tryingSince = NOT;
        }
    }

    @Override
    public void dispatched(int core, int pid) {
        int moved = pid == Kernel.NOBODY ? running[core] : pid;
        running[core] = pid;
        if (moved != Kernel.NOBODY) {
            beWaiting(moved, simulation.kernel().processes().status(moved));
        }
        if (pid != Kernel.NOBODY) {
            add(pid, Statistic.SWITCHES, ranLast[core] != pid && ranLast[core] != Kernel.NOBODY ? 1 : 0);
            ranLast[core] = pid;
            accounts.get(pid).core = core;
        }
    }

    @Override
    public void marked(int pid, Opcode marker) {
        if (marker == Opcode.CRITICAL) {
            add(pid, Statistic.ENTRIES, 1);
            settle(pid, Statistic.LONGEST_WAIT);
            accounts.get(pid).tryingSince = NOT;
        }
    }

    @Override
    public void executing(int pid, int pc) {
        add(pid, Statistic.RUNNING, 1);
        Opcode opcode = program().code().get(pc).opcode;
        // A read-modify-write asks for the only copy before it knows whether it will change anything.
        accounts.get(pid).exclusive =
                opcode == Opcode.TSL || opcode == Opcode.XCHG || opcode == Opcode.CAS || opcode == Opcode.FAA;
    }

    private void spun(int pid, long cycles, int address) {
        add(pid, Statistic.RUNNING, -cycles);
        add(pid, Statistic.SPINNING, cycles);
        add(pid, Statistic.INVERSION, isLower(lastWriter[address], pid) ? cycles : 0);
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        if (accounts.get(pid).exclusive) {
            takeOver(pid, address);
        } else if (caches.read(accounts.get(pid).core, address)) {
            add(pid, Statistic.REMOTE_REFERENCES, 1);
        }
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        lastWriter[address] = before != after ? pid : lastWriter[address];
        if (pid != Kernel.NOBODY) {
            takeOver(pid, address);
        }
    }

    private void takeOver(int pid, int address) {
        int core = accounts.get(pid).core;
        if (!caches.owns(core, address)) {
            add(pid, Statistic.REMOTE_REFERENCES, 1);
            add(pid, Statistic.INVALIDATIONS, caches.takeOver(core, address));
        }
    }
}

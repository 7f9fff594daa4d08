package turnstile.sim.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.source.Limits;
import turnstile.kernel.Pcb;
import turnstile.kernel.ProcessState;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.SwitchIn;
import turnstile.kernel.SwitchOut;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Simulation;

/** Counts each {@link Statistic} for each task. It can follow a run across rebuilds of the machine. */
public final class Statistics implements MachineObserver {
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

    private final Caches caches;
    private final int[] lastWriter;
    private Simulation simulation;

    public Statistics(Simulation simulation) {
        this.simulation = simulation;
        caches = new Caches(simulation.program().sharedWords());
        lastWriter = new int[simulation.program().sharedWords()];
        Arrays.fill(lastWriter, Pcb.NOBODY);
        Arrays.fill(ranLast, Pcb.NOBODY);

        follow(simulation);
    }

    /** Goes on counting in the simulation that has taken the place of the last one. */
    public void follow(Simulation next) {
        simulation = next;
        Machine machine = next.machine();
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            if (pid == accounts.size()) {
                accounts.add(new Account());
            }
            beWaiting(pid, machine.stateOf(pid));
        }
        holders.attach(machine);
        machine.observeClosely(this);
        new SpinWatch(machine, this::spun);
    }

    public Machine machine() {
        return simulation.machine();
    }

    public Program program() {
        return simulation.program();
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

    private void beWaiting(int pid, ProcessState state) {
        Account account = accounts.get(pid);
        settle(pid, Statistic.READY);
        settle(pid, Statistic.ASLEEP);
        settle(pid, Statistic.INVERSION);
        account.since = simulation.now();
        account.inverted = state.isOnQueue() && isHeldByLower(pid);
        account.waiting = switch (state) {
            case READY, INTERRUPTED -> Statistic.READY;
            case ASLEEP, DOZING, JOINING, PAUSED -> Statistic.ASLEEP;
            default -> null;
        };
    }

    private boolean isHeldByLower(int pid) {
        Machine machine = simulation.machine();
        return machine.processes().prioritiesMayDiffer()
                && holders.of(machine, machine.process(pid).sleepsOn()).stream()
                        .anyMatch(holder -> isLower(holder, pid));
    }

    private boolean isLower(int other, int pid) {
        ProcessTable processes = simulation.machine().processes();
        return other != Pcb.NOBODY
                && processes.get(other).basePriority() < processes.get(pid).basePriority();
    }

    @Override
    public void stateChanged(int pid, ProcessState from, ProcessState to) {
        beWaiting(pid, to);
        add(pid, Statistic.BLOCKED, to.isOnQueue() ? 1 : 0);
        if (from == ProcessState.NONCRITICAL && to == ProcessState.READY) {
            accounts.get(pid).tryingSince = simulation.now();
        } else if (to == ProcessState.NONCRITICAL || to.isTerminated()) {
            accounts.get(pid).tryingSince = NOT;
        }
    }

    @Override
    public void switchedOut(int core, int pid, SwitchOut why) {
        beWaiting(pid, simulation.machine().stateOf(pid));
    }

    @Override
    public void switchedIn(int core, int pid, SwitchIn why) {
        beWaiting(pid, ProcessState.RUNNING);
        add(pid, Statistic.SWITCHES, ranLast[core] != pid && ranLast[core] != Pcb.NOBODY ? 1 : 0);
        ranLast[core] = pid;
        accounts.get(pid).core = core;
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
        if (pid != Pcb.NOBODY) {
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

package turnstile.sim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import turnstile.hw.Alarms;
import turnstile.hw.Fault;
import turnstile.hw.Hardware;
import turnstile.hw.Table;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Region;
import turnstile.isa.Task;
import turnstile.kernel.ProcessState;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Scheduler;

/** Where each process stands in the cycle noncritical, trying, critical, exit, and who is inside which region. */
public final class Regions {
    /** A process's stay in a region, with the kind that it gave, if it gave one. */
    public record Stay(int pid, int region, OptionalInt kind) {}

    /** The most regions that one process can be inside at once. */
    private static final int DEEPEST = 16;

    // A process's row: its phase, the number of regions that it is in, and then three words for each of them.
    private static final int PHASE = 0;
    private static final int DEPTH = 1;
    private static final int TRYING = 1;
    private static final int EXITING = 2;

    // A stay's three words, and a region's row. The region's kind is that of the first process inside.
    private static final int REGION = 0;
    private static final int COUNT = 0;
    private static final int HAS_KIND = 1;
    private static final int KIND = 2;
    private static final int STAY_WORDS = 3;
    private static final int OVERCROWDED = 3;

    /** In place of a region that the process is inside already, as the same kind. Entering it again is a plain block. */
    private static final int AGAIN = -1;

    /** In a region's row, for one whose occupant is inside as two kinds, so that nobody can be like it. */
    private static final int MIXED = 2;

    final List<MachineObserver> observers = new ArrayList<>();

    private final Program program;
    private final Hardware hardware;
    private final ProcessTable processes;
    private final Scheduler scheduler;
    private final Table ofProcess;
    private final Table ofRegion;
    private final int deepest;

    /** The region of a plain {@code critical}, which comes after the named ones. */
    private final int unnamed;

    /** The processes that have a noncritical region to return to, or an end. The exit of any other has no end to wait for. */
    private final BitSet returning = new BitSet();

    private long collisions;

    Regions(Program program, Hardware hardware, ProcessTable processes, Scheduler scheduler) {
        this.program = program;
        this.hardware = hardware;
        this.processes = processes;
        this.scheduler = scheduler;
        unnamed = program.regions().size();
        deepest = unnamed == 0 ? 1 : DEEPEST;
        ofProcess = hardware.state()
                .allocate(Table.Scope.PRIVATE, processes.size(), 2 + STAY_WORDS * deepest)
                .withRowFor(Table.Subject.PROCESS);
        ofRegion = hardware.state().allocate(Table.Scope.SYSTEM, unnamed + 1, 4);
        for (int pid = 0; pid < processes.size() && program.uses(Opcode.NONCRITICAL); pid++) {
            returning.set(pid, hasExit(program.tasks().get(pid)));
        }
    }

    private boolean hasExit(Task task) {
        return program.reaches(task, Opcode.NONCRITICAL) || program.reaches(task, Opcode.HALT);
    }

    /** It has left {@code noncritical} and not yet entered a critical region. */
    public boolean isTrying(int pid) {
        return ofProcess.get(pid, PHASE) == TRYING;
    }

    public boolean isInside(int pid) {
        return ofProcess.get(pid, DEPTH) > 0;
    }

    /** It has left {@code critical} and reached neither {@code noncritical} nor its end. */
    public boolean isExiting(int pid) {
        return ofProcess.get(pid, PHASE) == EXITING;
    }

    /** How many processes are inside some critical region. */
    public int inside() {
        return (int) IntStream.range(0, processes.size()).filter(this::isInside).count();
    }

    /** The first region whose occupants may not be there together. */
    public OptionalInt overcrowded() {
        return IntStream.rangeClosed(0, unnamed)
                .filter(region -> ofRegion.get(region, OVERCROWDED) != 0)
                .findFirst();
    }

    public int occupants(int region) {
        return ofRegion.get(region, COUNT);
    }

    /** A process that is inside as two kinds has two stays. */
    public List<Stay> staysIn(int region) {
        return IntStream.range(0, processes.size())
                .boxed()
                .flatMap(pid -> staysOf(pid).stream())
                .filter(stay -> stay.region == region)
                .toList();
    }

    /** The outermost first. */
    public List<Stay> staysOf(int pid) {
        List<Stay> stays = new ArrayList<>();
        for (int level = 0; level < ofProcess.get(pid, DEPTH); level++) {
            int region = ofProcess.get(pid, column(level, REGION));
            boolean hasKind = ofProcess.get(pid, column(level, HAS_KIND)) != 0;
            if (region != AGAIN) {
                stays.add(new Stay(
                        pid,
                        region,
                        hasKind ? OptionalInt.of(ofProcess.get(pid, column(level, KIND))) : OptionalInt.empty()));
            }
        }
        return stays;
    }

    /** How the program declared a region; empty for that of a plain {@code critical}. */
    public Optional<Region> declared(int region) {
        return region == unnamed
                ? Optional.empty()
                : Optional.of(program.regions().get(region));
    }

    /** Grows whenever a process enters although there is no room. Only differences mean anything. */
    public long collisions() {
        return collisions;
    }

    /** The words of the state that say where the process stands. */
    IntStream wordsOf(int pid) {
        return IntStream.range(ofProcess.index(pid, 0), ofProcess.index(pid + 1, 0));
    }

    /** The process executes a marker, or its last instruction. */
    void pass(int pid, Instruction marker) {
        switch (marker.opcode) {
            case CRITICAL -> enter(pid, marker);
            case ENDCRITICAL -> leave(pid);
            case NONCRITICAL -> enterNoncritical(pid);
            case HALT -> {
                rest(pid);
                return;
            }
            default -> {}
        }
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).marked(pid, marker.opcode);
        }
    }

    private void enter(int pid, Instruction marker) {
        boolean named = marker.a.kind() == Operand.Kind.REGION;
        int region = named ? hardware.cpu().locate(marker.a) : unnamed;
        int hasKind = marker.b.kind() == Operand.Kind.NONE ? 0 : 1;
        int kind = hardware.cpu().value(marker.b);
        int level = ofProcess.get(pid, DEPTH);
        boolean again = level > 0 && staysOf(pid).stream().anyMatch(stay -> stay.region == region);
        if (again && !named) {
            throw new Fault("the process enters the critical region while it is inside");
        }
        if (level == deepest) {
            throw new Fault("critical regions are nested more than " + deepest + " deep");
        }
        Stay stay = new Stay(pid, region, hasKind == 0 ? OptionalInt.empty() : OptionalInt.of(kind));
        boolean repeated = again && staysOf(pid).contains(stay);
        setStay(pid, level, repeated ? AGAIN : region, hasKind, kind);
        ofProcess.set(pid, DEPTH, level + 1);
        ofProcess.set(pid, PHASE, isExiting(pid) ? EXITING : 0);
        if (!repeated && !(again ? mix(region) : admit(region, hasKind, kind))) {
            collisions++;
            hardware.cpu().requestKernel();
        }
    }

    /** Counts a process in, and returns whether it may be there with the others. */
    private boolean admit(int region, int hasKind, int kind) {
        int count = ofRegion.add(region, COUNT, 1);
        if (count == 1) {
            ofRegion.set(region, HAS_KIND, hasKind);
            ofRegion.set(region, KIND, kind);
            return true;
        }
        int size = declared(region).map(Region::size).orElse(Region.NO_SIZE);
        boolean alike = ofRegion.get(region, HAS_KIND) == hasKind && ofRegion.get(region, KIND) == kind;
        if (!alike || (size == Region.NO_SIZE ? hasKind == 0 : count > size)) {
            ofRegion.set(region, OVERCROWDED, 1);
            // Who came first no longer matters, and must not tell two states apart.
            ofRegion.set(region, HAS_KIND, 0);
            ofRegion.set(region, KIND, 0);
        }
        return ofRegion.get(region, OVERCROWDED) == 0;
    }

    /** An occupant enters as a second kind, as a reader does who begins to write. Returns whether it is alone. */
    private boolean mix(int region) {
        boolean alone = ofRegion.get(region, COUNT) == 1;
        ofRegion.set(region, OVERCROWDED, alone ? 0 : 1);
        ofRegion.set(region, HAS_KIND, alone ? MIXED : 0);
        ofRegion.set(region, KIND, 0);
        return alone;
    }

    /** It leaves the region that it entered last. */
    private void leave(int pid) {
        if (!isInside(pid)) {
            throw new Fault("the process leaves a critical region that it has not entered");
        }
        int level = ofProcess.add(pid, DEPTH, -1);
        int region = ofProcess.get(pid, column(level, REGION));
        setStay(pid, level, 0, 0, 0);
        if (level == 0) {
            ofProcess.set(pid, PHASE, returning.get(pid) ? EXITING : 0);
        }
        if (region == AGAIN) {
            return;
        }
        boolean stillInside = level > 0 && staysOf(pid).stream().anyMatch(stay -> stay.region == region);
        if (stillInside || ofRegion.add(region, COUNT, -1) == 0 || ofRegion.get(region, OVERCROWDED) != 0) {
            recount(region);
        }
    }

    /** Works the region's row out afresh, since those who are left may get on with each other. */
    private void recount(int region) {
        List<Stay> left = ofRegion.get(region, COUNT) == 0 ? List.of() : staysIn(region);
        for (int column = 0; column < ofRegion.columns(); column++) {
            ofRegion.set(region, column, 0);
        }
        BitSet admitted = new BitSet();
        for (Stay stay : left) {
            if (admitted.get(stay.pid)) {
                mix(region);
            } else {
                admit(region, stay.kind.isPresent() ? 1 : 0, stay.kind.orElse(0));
            }
            admitted.set(stay.pid);
        }
    }

    private void setStay(int pid, int level, int region, int hasKind, int kind) {
        ofProcess.set(pid, column(level, REGION), region);
        ofProcess.set(pid, column(level, HAS_KIND), hasKind);
        ofProcess.set(pid, column(level, KIND), kind);
    }

    private static int column(int level, int word) {
        return 2 + level * STAY_WORDS + word;
    }

    private void enterNoncritical(int pid) {
        rest(pid);
        scheduler.block(processes.get(pid), ProcessState.NONCRITICAL);
        hardware.alarms().setSoon(Alarms.Kind.WAIT_OVER, pid);
    }

    void leaveNoncritical(int pid) {
        hardware.contexts().setPc(pid, hardware.contexts().pc(pid) + 1);
        ofProcess.set(pid, PHASE, TRYING);
    }

    /** The process has reached {@code noncritical} or its end. */
    private void rest(int pid) {
        if (isInside(pid)) {
            throw new Fault("the process is still inside the critical region");
        }
        ofProcess.set(pid, PHASE, 0);
    }

    /** A crashed process wants nothing any more, but stays inside its regions. */
    void crash(int pid) {
        ofProcess.set(pid, PHASE, 0);
    }
}

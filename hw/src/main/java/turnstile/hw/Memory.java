package turnstile.hw;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Program;
import turnstile.isa.Range;
import turnstile.isa.Variable;
import turnstile.isa.options.MemoryModel;

/** The shared words, as each task sees them under the {@link MemoryModel}. */
public final class Memory {
    private final Hardware hardware;
    private final Program program;
    private final MemoryModel model;
    private final Table cells;
    private final StoreBuffers buffers;
    /** Words whose stores are not taken as they come: booleans, and those with a range. A heap lies beyond its end. */
    private final @Nullable Variable[] restricted;

    private BitSet frozen = new BitSet();
    private BitSet counting = new BitSet();
    private long counted;
    private long changes;

    Memory(Hardware hardware, Program program, MemoryModel model) {
        this.hardware = hardware;
        this.program = program;
        this.model = model;
        this.cells = hardware.state().allocate(Table.Scope.SHARED, program.sharedWords(), 1);
        this.buffers = new StoreBuffers(hardware.state(), program.tasks().size());
        this.restricted = new Variable
                [program.variables().stream()
                        .filter(variable -> !variable.isPlainZeros())
                        .mapToInt(variable -> variable.address() + variable.length())
                        .max()
                        .orElse(0)];
        for (Variable variable : program.variables()) {
            for (int i = 0; i < variable.length() && !variable.isPlainZeros(); i++) {
                initialize(variable, i, variable.initialAt(i).low());
                restricted[variable.address() + i] = variable.bool() || variable.range() != null ? variable : null;
            }
        }
    }

    /** Decides the words that were declared with {@code any}. */
    public void chooseInitialValues() {
        for (Variable variable : program.variables()) {
            for (int i = 0; i < variable.length() && !variable.isPlainZeros(); i++) {
                Range values = variable.initialAt(i);
                if (values.low() != values.high()) {
                    initialize(variable, i, hardware.choose(values.low(), values.high()));
                }
            }
        }
    }

    private void initialize(Variable variable, int element, int value) {
        cells.set(variable.address() + element, 0, variable.bool() && value != 0 ? 1 : value);
    }

    public Table cells() {
        return cells;
    }

    public StoreBuffers buffers() {
        return buffers;
    }

    /** What the memory itself holds. No observer hears of it. */
    public int peek(int address) {
        return cells.get(address, 0);
    }

    /** Grows whenever a word changes. Only differences mean anything: it is no part of the state. */
    public long changes() {
        return changes;
    }

    /**
     * For a search: these words keep their values, which nothing depends on. A store to one of the {@code counters} among
     * them would have changed it, and is counted.
     */
    public void freeze(BitSet words, BitSet counters) {
        frozen = words;
        counting = counters;
    }

    /** Sets the words to 0, in the store buffers too. */
    public void blank(BitSet words) {
        words.stream().forEach(word -> cells.set(word, 0, 0));
        buffers.blank(words);
    }

    /** Grows with each store to a frozen counter, and with other progress that leaves no trace in the state. Only differences mean anything. */
    public long counted() {
        return counted;
    }

    public void countProgress() {
        counted++;
    }

    int load(int pid, int address) {
        int inMemory = peek(address);
        if (pid == Contexts.MONITOR) {
            return inMemory;
        }
        int value = model == MemoryModel.SC ? inMemory : weakLoad(pid, address, inMemory);
        for (HardwareObserver observer : hardware.observers) {
            observer.read(pid, address, value, inMemory);
        }
        return value;
    }

    private int weakLoad(int pid, int address, int inMemory) {
        if (model == MemoryModel.TSO) {
            int entry = buffers.find(pid, address);
            return entry < 0 ? inMemory : buffers.value(pid, entry);
        }
        for (int writer = 0; writer < buffers.tasks(); writer++) {
            if (buffers.find(writer, address) >= 0) {
                Range garbled = garbledRange(address, inMemory, buffers.value(writer, 0));
                return hardware.choose(garbled.low(), garbled.high());
            }
        }
        return inMemory;
    }

    /** Without a declared range, the smallest one that holds 0, 1 and both values stands in for it. */
    private Range garbledRange(int address, int before, int after) {
        if (frozen.get(address)) {
            // Its real values are not known, but these two can be read in any case.
            return new Range(0, 1);
        }
        Range declared = program.variableAt(address).range();
        return declared != null
                ? declared
                : new Range(Math.min(0, Math.min(before, after)), Math.max(1, Math.max(before, after)));
    }

    /** An ordinary store. Returns false if it has only begun, and the instruction must execute again to finish it. */
    boolean store(int pid, int address, int value) {
        if (model == MemoryModel.SC) {
            write(pid, address, value);
            return true;
        }
        if (model == MemoryModel.SAFE && buffers.size(pid) > 0) {
            drainOldest(pid);
            return true;
        }
        int stored = frozen.get(address) ? peek(address) : restrict(address, value);
        if (buffers.size(pid) == StoreBuffers.CAPACITY) {
            drainOldest(pid);
        }
        buffers.append(pid, address, stored);
        scheduleDrain(pid);
        for (HardwareObserver observer : hardware.observers) {
            observer.buffered(pid, address, stored);
        }
        return model == MemoryModel.TSO;
    }

    /** A store that goes straight to the memory, as under a bus lock or from the kernel. */
    public void write(int pid, int address, int value) {
        int before = peek(address);
        int after = restrict(address, value);
        if (frozen.get(address)) {
            counted += counting.get(address) ? 1 : 0;
        } else if (before != after) {
            cells.set(address, 0, after);
            changes++;
        }
        for (HardwareObserver observer : hardware.observers) {
            observer.wrote(pid, address, before, after);
        }
    }

    private int restrict(int address, int value) {
        Variable variable = address < restricted.length ? restricted[address] : null;
        if (variable == null) {
            return value;
        }
        int stored = variable.bool() && value != 0 ? 1 : value;
        Range range = variable.range();
        if (range != null && !range.contains(stored)) {
            throw new Fault(stored + " is outside the range " + range + " of " + variable.nameAt(address));
        }
        return stored;
    }

    /** In a timed run, the oldest buffered store arrives after a short while. */
    public void scheduleDrain(int pid) {
        if (model == MemoryModel.TSO
                && buffers.size(pid) > 0
                && !hardware.alarms().isSet(Alarms.Kind.DRAIN, pid)) {
            hardware.alarms().setSoon(Alarms.Kind.DRAIN, pid);
        }
    }

    public void drainOldest(int pid) {
        int address = buffers.address(pid, 0);
        int value = buffers.value(pid, 0);
        buffers.removeOldest(pid);
        if (buffers.size(pid) == 0) {
            hardware.alarms().cancel(Alarms.Kind.DRAIN, pid);
        }
        for (HardwareObserver observer : hardware.observers) {
            observer.draining(pid);
        }
        write(pid, address, value);
    }

    /** Makes every buffered store of the task arrive. */
    public void fence(int pid) {
        while (model == MemoryModel.TSO && pid != Contexts.MONITOR && buffers.size(pid) > 0) {
            drainOldest(pid);
        }
    }
}

package turnstile.isa.options;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;

/** Values for some of the machine's options. Each of the others has its usual value. An instance never changes. */
public final class Options {
    public static final Options NONE = new Options(Map.of());

    private final Map<MachineOption<?>, Object> values;

    private Options(Map<MachineOption<?>, Object> values) {
        this.values = values;
    }

    public <T> T get(MachineOption<T> option) {
        return option.orUsual(values.get(option));
    }

    /** The options that were given a value, in that order. */
    public Set<MachineOption<?>> given() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public <T> Options with(MachineOption<T> option, T value) {
        return with(new Options(Map.of(option, value)));
    }

    /** These options, with the other's values wherever it gives one. */
    public Options with(Options overriding) {
        Map<MachineOption<?>, Object> both = new LinkedHashMap<>(values);
        both.putAll(overriding.values);
        return new Options(both);
    }

    /** With a value as the user wrote it. Throws {@link InputException} if the option cannot have it. */
    public <T> Options parse(MachineOption<T> option, String text) {
        return with(option, option.parse(text));
    }

    /** The value as {@link #parse} reads it. */
    public String spell(MachineOption<?> option) {
        Object value = get(option);
        return value instanceof Enum<?> constant ? Names.of(constant) : value.toString();
    }

    /** These options for a search: any policy but strict priority may produce any order of steps. */
    public Options searchable() {
        return scheduler() == Scheduling.PRIORITY ? this : with(MachineOption.SCHEDULER, Scheduling.ANY);
    }

    public int cores() {
        return get(MachineOption.CORES);
    }

    public Scheduling scheduler() {
        return get(MachineOption.SCHEDULER);
    }

    public MemoryModel memory() {
        return get(MachineOption.MEMORY);
    }

    public int crashes() {
        return get(MachineOption.CRASHES);
    }

    public boolean spurious() {
        return get(MachineOption.SPURIOUS);
    }

    public int quantum() {
        return get(MachineOption.QUANTUM);
    }

    public long seed() {
        return get(MachineOption.SEED);
    }

    public int switchCost() {
        return get(MachineOption.SWITCH_COST);
    }

    public long cycles() {
        return get(MachineOption.CYCLES);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options options && values.equals(options.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}

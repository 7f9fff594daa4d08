package turnstile.check.twins;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import turnstile.check.search.Footprint;
import turnstile.hw.Table;
import turnstile.isa.Opcode;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * Notes the accesses that cannot show as a race: the atomic ones, and those of the library to its own bookkeeping, such as a
 * thread's priority or the place in the input. Their order can still matter.
 */
final class UnracedAccesses implements MachineObserver {
    /** These show in footprints, or touch only the headers of objects. */
    private static final Set<Opcode> ACCOUNTED_FOR =
            EnumSet.of(Opcode.LOAD, Opcode.STORE, Opcode.FREE, Opcode.NEW, Opcode.WRAP, Opcode.BIND, Opcode.CLASS);

    private final Machine machine;
    private final Table cells;

    /** For each word, what it held when it was first touched. */
    private final Map<Integer, Integer> touched = new HashMap<>();

    private Uses uses = new Uses();
    private boolean quiet;

    UnracedAccesses(Machine machine) {
        this.machine = machine;
        this.cells = machine.memory().cells();
        machine.observeClosely(this);
    }

    @Override
    public void executing(int pid, int pc) {
        quiet = !ACCOUNTED_FOR.contains(machine.program().code().get(pc).opcode);
    }

    /** The watcher of the machine's state must call it for each word. */
    void touching(int word) {
        if (quiet && cells.contains(word)) {
            noteChange(word);
        }
    }

    private void noteChange(int word) {
        int value = machine.state().peek(word);
        uses.add(word, touched.computeIfAbsent(word, first -> value) != value);
    }

    /** Those of the edge that has just been made with this footprint. One that has changed nothing counts as a read. */
    Uses take(Footprint footprint) {
        touched.keySet().forEach(this::noteChange);
        touched.clear();
        footprint.accesses().stream().filter(access -> !access.plain()).forEach(access -> uses.add(access, cells));
        Uses taken = uses;
        uses = new Uses();
        return taken;
    }
}

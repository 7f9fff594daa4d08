package turnstile.check.measure;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import turnstile.isa.Program;
import turnstile.sim.MachineObserver;

/** Notes which shared words the steps of a search touch, and who writes them. Assertions do not count. */
final class WordUse implements MachineObserver {
    private final Program program;
    private final BitSet used = new BitSet();
    private final Map<Integer, Integer> writers = new HashMap<>();
    private boolean singleWriter = true;
    private boolean observing;

    WordUse(Program program) {
        this.program = program;
    }

    int words() {
        return used.cardinality();
    }

    boolean isSingleWriter() {
        return singleWriter;
    }

    @Override
    public void executing(int pid, int pc) {
        switch (program.code().get(pc).opcode) {
            case OBSERVE -> observing = true;
            case END, FAIL, FAULT, CUT -> observing = false;
            default -> {}
        }
    }

    @Override
    public void read(int pid, int address, int value, int inMemory) {
        if (!observing) {
            used.set(address);
        }
    }

    @Override
    public void wrote(int pid, int address, int before, int after) {
        used.set(address);
        singleWriter &= writers.computeIfAbsent(address, first -> pid) == pid;
    }
}

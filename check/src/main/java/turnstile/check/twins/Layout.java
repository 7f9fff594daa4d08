package turnstile.check.twins;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.Table;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;

/** Where the words of a machine's state lie that belong to a thread or name one. It never looks at their values. */
final class Layout {
    private final Machine machine;

    /** The kernel's tables with a row for each process. */
    private final List<Table> controlBlocks;

    /** The words that hold a pid plus one. */
    private final BitSet naming = new BitSet();

    Layout(Machine machine) {
        this.machine = machine;
        this.controlBlocks = machine.state().tables().stream()
                .filter(table -> table.rowSubject() == Table.Subject.PROCESS && table.scope() != Table.Scope.PRIVATE)
                .toList();
        for (Table table : machine.state().tables()) {
            for (int column = 0; column < table.columns(); column++) {
                for (int row = 0; table.namedBy(column) == Table.Subject.PROCESS && row < table.rows(); row++) {
                    naming.set(table.index(row, column));
                }
            }
        }
    }

    int size() {
        return machine.state().size();
    }

    int processes() {
        return machine.processes().size();
    }

    IntStream threadWords(int pid) {
        return machine.threadWords(pid);
    }

    List<Table> controlBlocks() {
        return controlBlocks;
    }

    IntStream namingWords() {
        return naming.stream();
    }

    boolean namesProcess(int word) {
        return naming.get(word);
    }

    boolean isMemory(int word) {
        return machine.memory().cells().contains(word);
    }

    int wordAt(int address) {
        return machine.memory().cells().index(address, 0);
    }

    /** The process in whose control block the word lies, or {@link Pcb#NOBODY}. */
    int rowOf(int word) {
        Table table = controlBlockWith(word);
        return table == null ? Pcb.NOBODY : (word - table.base()) / table.columns();
    }

    /** Where the word lies once the processes are renamed. */
    int renamedWord(int word, int[] renaming) {
        Table table = controlBlockWith(word);
        if (table == null) {
            return word;
        }
        int offset = word - table.base();
        return table.index(renaming[offset / table.columns()], offset % table.columns());
    }

    /** What the word holds once the processes are renamed. */
    int renamedValue(int word, int value, int[] renaming) {
        return value != 0 && naming.get(word) ? renaming[value - 1] + 1 : value;
    }

    private @Nullable Table controlBlockWith(int word) {
        for (Table table : controlBlocks) {
            if (table.contains(word)) {
                return table;
            }
        }
        return null;
    }
}

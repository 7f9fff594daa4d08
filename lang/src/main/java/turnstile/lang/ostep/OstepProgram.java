package turnstile.lang.ostep;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;

/**
 * A translated program. Memory is one shared array with a word at every address. An instruction of the dialect becomes
 * several of ours, of which at most one touches memory.
 *
 * @param starts for each line of the source, and then for its end, the address at which its translation begins
 * @param yields the lines after which a thread gives up its turn
 */
public record OstepProgram(
        OstepSource source, Program program, List<Integer> starts, Set<Integer> yields, int loadAddress) {
    public static final List<String> REGISTERS = List.of("ax", "bx", "cx", "dx", "ex", "fx", "sp", "bp");

    /** The register that holds the condition codes: one of these bits, or none before the first test. */
    public static final int CODES = 8;

    public static final int LESS = 1;
    public static final int EQUAL = 2;
    public static final int GREATER = 4;

    public static int register(@Nullable Position at, String name) {
        int number = REGISTERS.indexOf(name.toLowerCase(Locale.ROOT));
        if (number < 0) {
            throw new InputException(
                    at, "there is no register '" + name + "' (known: " + String.join(", ", REGISTERS) + ")");
        }
        return number;
    }

    /** The line whose translation begins at this address, or a negative number. */
    public int lineStartingAt(int pc) {
        return Collections.binarySearch(starts, pc);
    }

    /** The address that {@code -M} names by number or by variable. */
    public int address(String cell) {
        int address = cell.matches("\\d{1,9}")
                ? Integer.parseInt(cell)
                : source.variables().getOrDefault(cell, -1);
        if (address < 0 || address >= program.sharedWords()) {
            throw new InputException(
                    "-M " + cell + ": that is neither a variable nor an address below " + program.sharedWords()
                            + Names.hint(cell, source.variables().keySet()));
        }
        return address;
    }
}

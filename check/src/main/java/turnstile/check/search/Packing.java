package turnstile.check.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turnstile.hw.SparseWords;
import turnstile.hw.Table;

/** Divides the state's words into {@link Field}s and hands out the bits of a packed state. Packing loses nothing. */
final class Packing {
    private final SparseWords origin;
    private final BitSet shared = new BitSet();
    private final BitSet scratch = new BitSet();
    private final Map<Integer, Field> fieldOfWord = new ConcurrentHashMap<>();
    private final List<Table> rowsAsValues;

    private final BitSet takenBits = new BitSet();
    private volatile int bitCount;
    private long bytes;
    private Spread widestShared = new Spread(-1, 0);
    private Spread widestOther = widestShared;
    private final Consumer<Field> onFirstChange;

    /** The model's present state packs to all zeros. The listener hears of each field before it gets its second value. */
    Packing(Model model, Consumer<Field> onFirstChange) {
        this.onFirstChange = onFirstChange;
        origin = new SparseWords(model.state());
        rowsAsValues =
                model.state().tables().stream().filter(Table::hasRowsAsValues).toList();
        for (Table table : model.state().tables()) {
            shared.set(table.base(), table.base() + table.size(), table.scope() == Table.Scope.SHARED);
        }
        for (int word : model.scratch()) {
            scratch.set(word);
        }
        model.groups().forEach(this::addField);
    }

    /** Null for a scratch word. */
    @Nullable
    Field fieldOf(int word) {
        Field field = fieldOfWord.get(word);
        return field != null || scratch.get(word) ? field : newFieldFor(word);
    }

    private synchronized Field newFieldFor(int word) {
        Field field = fieldOfWord.get(word);
        return field != null ? field : addField(wordsThatGoWith(word));
    }

    private int[] wordsThatGoWith(int word) {
        for (Table table : rowsAsValues) {
            int row = Math.floorDiv(word - table.base(), table.columns());
            if (row >= 0 && row < table.rows()) {
                return IntStream.range(table.index(row, 0), table.index(row + 1, 0))
                        .toArray();
            }
        }
        return new int[] {word};
    }

    private Field addField(int[] words) {
        int[] value = new int[words.length];
        Arrays.setAll(value, i -> origin.get(words[i]));
        Field field = new Field(words, shared.get(words[0]), value);
        for (int word : words) {
            fieldOfWord.put(word, field);
        }
        return field;
    }

    void beginsToVary(Field field) {
        onFirstChange.accept(field);
    }

    /** The first free bit whose place within its long is not among {@code avoided}. */
    synchronized int takeBit(long avoided) {
        int bit = takenBits.nextClearBit(0);
        while ((avoided >>> (bit % Long.SIZE) & 1) != 0) {
            bit = takenBits.nextClearBit(bit + 1);
        }
        takenBits.set(bit);
        bitCount = takenBits.cardinality();
        return bit;
    }

    /** How many values the field that begins at a word has taken. */
    record Spread(int word, int values) {}

    synchronized void noteSpread(Field field, int values) {
        if (field.shared && values > widestShared.values) {
            widestShared = new Spread(field.words[0], values);
        } else if (!field.shared && values > widestOther.values) {
            widestOther = new Spread(field.words[0], values);
        }
    }

    /** The shared word, or else the group of words, that has taken the most values. */
    synchronized Spread widest(boolean shared) {
        return shared ? widestShared : widestOther;
    }

    synchronized void countValue(int words) {
        bytes += 48 + 8L * words;
    }

    /** Roughly what the fields' dictionaries take. */
    synchronized long bytes() {
        return bytes;
    }

    int bitCount() {
        return bitCount;
    }
}

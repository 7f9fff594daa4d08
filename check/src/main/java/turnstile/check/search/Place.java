package turnstile.check.search;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Field} that a renaming of processes can change: one of a process's own, or one that names processes. It
 * remembers what each of its values means and becomes, so that renaming a packed state needs no machine.
 *
 * <p>Threads read its tables without a lock. One that misses an entry looks again under the lock of the column.
 */
final class Place {
    static final int NOBODY = -1;

    /**
     * What is left of a value when the numbers of processes are blanked out. The places of a column share their forms.
     *
     * @param spellings for each word, how it names a process
     * @param words for each word, its value, or else which of the named processes it stands for: 0 is the owner
     */
    private record Form(List<Spelling> spellings, List<Integer> words) {
        // Written out, because setting up the generated methods would slow a small search.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Form that && words.equals(that.words) && spellings.equals(that.spellings);
        }

        @Override
        public int hashCode() {
            return 31 * words.hashCode() + spellings.hashCode();
        }
    }

    /** Leads from a form, by the owner and then by each named process, to the value that they make together. */
    private static final class Node {
        final @Nullable Node[] next;

        @Nullable
        Value value;

        Node(int processes) {
            next = new Node[processes];
        }
    }

    /** What all values of one form have in common. */
    private record Kin(long colour, Node root) {}

    /** One value of the field. */
    static final class Value {
        final long key;

        /** The key's bits, as they lie in a packed state. */
        final long[] bits;

        /** The same for all values of one form in one column, and 0 for the form that the column's first place began with. */
        final long colour;

        /** The processes that it names besides its owner. */
        final int[] named;

        private final Form form;
        private final Node root;

        private Value(long key, long[] bits, long colour, int[] named, Form form, Node root) {
            this.key = key;
            this.bits = bits;
            this.colour = colour;
            this.named = named;
            this.form = form;
            this.root = root;
        }
    }

    /** The places that take each other's values, by the number of their owners. */
    static final class Column {
        final Map<Integer, Place> places = new LinkedHashMap<>();
        private final Map<Form, Kin> forms = new HashMap<>();
        private final int number;
        private @Nullable Form first;

        Column(int number) {
            this.number = number;
        }
    }

    final Field field;
    final int owner;
    final Column column;

    /** Tells the columns apart. */
    final long salt;

    private final Symmetry symmetry;
    private final Packing packing;

    /** By key, with open addressing, at most half full. */
    private @Nullable Value[] values = new Value[8];

    private int count;
    private final boolean beganPlain;

    /** It joins the column. */
    Place(Field field, int owner, Column column, Symmetry symmetry, Packing packing) {
        this.field = field;
        this.owner = owner;
        this.column = column;
        this.salt = Colouring.mix(column.number + 1L);
        this.symmetry = symmetry;
        this.packing = packing;
        column.places.put(owner, this);
        Form first = valueOf(0).form;
        beganPlain = first.equals(column.first) && first.spellings.stream().allMatch(Spelling::isNone);
    }

    /** Whether no value so far has set it apart from the others of its column, or named anybody. */
    boolean isIdle() {
        return field.valueCount() == 1 && beganPlain;
    }

    Value valueOf(long key) {
        Value known = find(key);
        return known != null ? known : learn(key);
    }

    private @Nullable Value find(long key) {
        @Nullable Value[] table = values;
        for (int slot = ValueTable.hash(key); ; slot++) {
            Value value = table[slot & (table.length - 1)];
            if (value == null || value.key == key) {
                return value;
            }
        }
    }

    /** The value that the renamed state has in the place of the renamed owner. */
    Value renamed(Value value, int[] renaming) {
        Node node = owner == NOBODY ? value.root : value.root.next[renaming[owner]];
        for (int i = 0; i < value.named.length && node != null; i++) {
            node = node.next[renaming[value.named[i]]];
        }
        Value known = node == null ? null : node.value;
        return known != null ? known : spell(value, renaming);
    }

    private Value spell(Value value, int[] renaming) {
        int[] words = new int[field.words.length];
        for (int i = 0; i < words.length; i++) {
            Spelling spelling = value.form.spellings.get(i);
            int word = value.form.words.get(i);
            words[i] = spelling.isNone() ? word : spelling.of(renaming[word == 0 ? owner : value.named[word - 1]]);
        }
        Place target = owner == NOBODY ? this : Objects.requireNonNull(column.places.get(renaming[owner]));
        return target.valueOf(target.field.keyOf(words, packing));
    }

    private Value learn(long key) {
        int[] words = field.valueOf(key);
        List<Integer> named = new ArrayList<>();
        Form form = formOf(words, named);
        synchronized (column) {
            Value known = find(key);
            return known != null ? known : add(key, form, named);
        }
    }

    /** Adds to {@code named} the other processes that the words name. */
    private Form formOf(int[] words, List<Integer> named) {
        Form form = new Form(new ArrayList<>(), new ArrayList<>());
        IntUnaryOperator valueOf = word -> words[Ints.indexOf(field.words, word)];
        for (int i = 0; i < words.length; i++) {
            Symmetry.Mention mention = symmetry.mentionIn(field.words[i], valueOf);
            if (mention != null && mention.process() != owner && !named.contains(mention.process())) {
                named.add(mention.process());
            }
            form.spellings.add(mention == null ? Spelling.NONE : mention.spelling());
            form.words.add(mention == null ? words[i] : named.indexOf(mention.process()) + 1);
        }
        return form;
    }

    private Value add(long key, Form form, List<Integer> named) {
        column.first = column.first == null ? form : column.first;
        Kin kin = column.forms.computeIfAbsent(
                form, any -> new Kin(form.equals(column.first) ? 0 : colourOf(form), new Node(symmetry.processes())));
        Value value = new Value(key, field.addFlips(new long[1], key), kin.colour, Ints.toArray(named), form, kin.root);
        Node node = owner == NOBODY ? kin.root : below(kin.root, owner);
        for (int process : named) {
            node = below(node, process);
        }
        node.value = value;
        if (++count * 2 > values.length) {
            @Nullable Value[] larger = new Value[values.length * 4];
            Arrays.stream(values).filter(Objects::nonNull).forEach(old -> put(larger, old));
            values = larger;
        }
        put(values, value);
        packing.countValue(2 * field.words.length + symmetry.processes());
        return value;
    }

    /** From its content alone, so that no result depends on which thread came to it first. */
    private long colourOf(Form form) {
        long colour = salt;
        for (int i = 0; i < form.words.size(); i++) {
            colour = Colouring.mix(Colouring.mix(colour + form.words.get(i))
                    + form.spellings.get(i).hashCode());
        }
        return colour;
    }

    private Node below(Node node, int process) {
        Node child = node.next[process];
        if (child == null) {
            child = new Node(symmetry.processes());
            node.next[process] = child;
        }
        return child;
    }

    private static void put(@Nullable Value[] table, Value value) {
        int slot = ValueTable.hash(value.key);
        while (table[slot & (table.length - 1)] != null) {
            slot++;
        }
        table[slot & (table.length - 1)] = value;
    }
}

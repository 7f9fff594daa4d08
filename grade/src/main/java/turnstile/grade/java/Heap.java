package turnstile.grade.java;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.tree.TypeInsnNode;
import turnstile.isa.Range;

/** Numbers a submission's objects, class by class, and lays its fields out as shared words. */
final class Heap {
    /** Exceptions are the numbers from here down, one for each place that makes one. A proc throws by returning it. */
    static final int FIRST_EXCEPTION = -1_987_654_000;

    private final Classes classes;
    private final Reach reach;
    private final Map<String, Range> objects = new TreeMap<>();
    private final Map<Reach.Slot, String> names = new HashMap<>();
    private final int firstThread;
    private final int count;

    Heap(Classes classes, Reach reach, int threads) {
        this.classes = classes;
        this.reach = reach;
        int next = 1;
        for (Map.Entry<String, Integer> made : reach.lasting.entrySet()) {
            int size = made.getValue() + (reach.pooled.contains(made.getKey()) ? 2 * threads + 1 : 0);
            objects.put(made.getKey(), new Range(next, next + size - 1));
            next += size;
        }
        firstThread = next;
        // After the threads, each class has an object of its own, for static synchronized methods.
        count = firstThread + threads + classes.all().size();
        objects.put("java/lang/Thread", new Range(firstThread, firstThread + threads - 1));
        Set<String> used = new HashSet<>(
                Set.of("value", "size", "item", "monitor", "waiting", "parked", "parking", "fairLock", "init"));
        for (Reach.Slot slot : reach.fields) {
            String name = slot.node()
                    .name
                    .replaceAll("[^\\p{L}\\p{N}_]", "_")
                    .replaceFirst("^([A-Z_]{2,}|True|False|[_sl]\\d*)$|^_.*", "f$0");
            while (!used.add(name)) {
                name += "_";
            }
            names.put(slot, name);
        }
    }

    String constants() {
        return "const OBJECTS = " + count + ", FIRST_THREAD = " + firstThread + ", COLLECTS = "
                + !reach.pooled.isEmpty() + ";";
    }

    int classObject(String name) {
        return count
                - 1
                - classes.all().stream().map(node -> node.name).toList().indexOf(name);
    }

    int exception(TypeInsnNode place) {
        return FIRST_EXCEPTION - List.copyOf(reach.exceptions.keySet()).indexOf(place);
    }

    /** The object of this class that is made first. */
    int first(String type) {
        return Objects.requireNonNull(objects.get(type)).low();
    }

    String allocation(String type) {
        Range range = Objects.requireNonNull(objects.get(type));
        return "_new(" + range.low() + ", " + (range.high() - range.low() + 1) + ")";
    }

    private List<Range> objectsOf(String type) {
        return objects.entrySet().stream()
                .filter(each -> type.startsWith("[")
                        ? each.getKey().equals(Reach.ARRAY)
                        : classes.isSubtype(each.getKey(), type))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The one object of the type, if no more can exist. */
    OptionalInt only(String type) {
        List<Range> ranges = objectsOf(type);
        return ranges.size() == 1 && ranges.get(0).low() == ranges.get(0).high()
                ? OptionalInt.of(ranges.get(0).low())
                : OptionalInt.empty();
    }

    /** A condition on a reference: that it is an object of exactly this class. */
    String isExactly(String reference, String type) {
        return within(reference, Stream.ofNullable(objects.get(type)));
    }

    String isInstance(String reference, String type) {
        return classes.isThrowable(type) ? isException(reference, type) : within(reference, objectsOf(type).stream());
    }

    private String isException(String reference, String type) {
        return within(
                reference,
                reach.exceptions.keySet().stream()
                        .filter(place -> classes.isSubtype(place.desc, type))
                        .map(place -> Range.of(exception(place))));
    }

    private static String within(String reference, Stream<Range> ranges) {
        return ranges.map(
                        range -> " || " + reference + " >= " + range.low() + " && " + reference + " <= " + range.high())
                .collect(Collectors.joining("", "(false", ")"));
    }

    private boolean isSingle(Reach.Slot slot) {
        return slot.isStatic() || only(slot.owner().name).isPresent();
    }

    /** The shared word of a field of the object that {@code reference} names. */
    String word(Reach.Slot slot, String reference) {
        return names.get(slot) + (isSingle(slot) ? "" : "[" + reference + "]");
    }

    /** The declarations of the fields, and the procs by which the runtime reuses objects. */
    List<String> declarations() {
        List<String> lines = new ArrayList<>();
        StringBuilder referenced = new StringBuilder();
        StringBuilder reset = new StringBuilder();
        for (Reach.Slot slot : reach.fields) {
            lines.add("shared " + (slot.node().desc.equals("Z") ? "bool " : "int ") + word(slot, "OBJECTS") + ";");
            if (slot.isReference()) {
                String test = "if (" + word(slot, "_c") + " == _o) return true; ";
                referenced.append(
                        isSingle(slot)
                                ? test
                                : "for (int _c = 1; _c < OBJECTS; _c++) if (_c != _o && _made[_c]) " + test);
            }
            reset.append(isSingle(slot) ? "" : word(slot, "_o") + " = 0; ");
        }
        lines.add("proc _referenced(_o) { " + referenced + "return false; }");
        lines.add("proc _isList(_o) { return " + isInstance("_o", "java/util/List") + "; }");
        lines.add("proc _reset(_o) { " + reset + "}");
        lines.add("proc _isPooled(_o) { return "
                + within("_o", reach.pooled.stream().map(objects::get)) + "; }");
        return lines;
    }
}

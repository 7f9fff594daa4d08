package turnstile.lang.java;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import turnstile.isa.ClassLayout;
import turnstile.isa.HeapLayout;
import turnstile.lang.ir.Op;

/** Numbers the classes of which a program makes objects, and gives each field its place. */
final class Layouts {
    /** The library's mark for a field that no thread changes while another looks at it. */
    private static final String QUIET = "Lturnstile/jdk/Quiet;";

    /** How a field is accessed. */
    enum Access {
        PLAIN,
        VOLATILE,
        /** It is no step, and cannot race. */
        QUIET
    }

    /** {@code offset} counts from an object's header, or for a static field from address 0. */
    record Slot(ClassNode owner, FieldNode node, ClassLayout.Type type, int offset, Access access) {
        String key() {
            return owner.name + "." + node.name;
        }

        boolean is(int anyOfAccessFlags) {
            return (node.access & anyOfAccessFlags) != 0;
        }
    }

    private final ClassPath classes;
    private final List<String> instantiated = new ArrayList<>();
    private final List<ClassLayout.Field> statics = new ArrayList<>();
    private final Map<String, Integer> staticOffsets = new HashMap<>();

    Layouts(ClassPath classes) {
        this.classes = classes;
    }

    static ClassLayout.Type typeOf(String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'Z' -> ClassLayout.Type.BOOLEAN;
            case 'C' -> ClassLayout.Type.CHAR;
            case 'B', 'S', 'I' -> ClassLayout.Type.INT;
            case 'F' -> ClassLayout.Type.FLOAT;
            case 'J' -> ClassLayout.Type.LONG;
            case 'D' -> ClassLayout.Type.DOUBLE;
            default -> ClassLayout.Type.REFERENCE;
        };
    }

    /** In the order of their numbers, which count from 1. */
    List<String> instantiated() {
        return instantiated;
    }

    /** From now on the program is taken to make objects of the class. */
    int numberOf(String name) {
        if (!instantiated.contains(name)) {
            instantiated.add(name);
        }
        return instantiated.indexOf(name) + 1;
    }

    Op.Classes subtypesOf(String type) {
        return matching(name -> classes.isSubtype(name, type));
    }

    Op.Classes matching(Predicate<String> test) {
        return new Op.Classes(() -> IntStream.rangeClosed(1, instantiated.size())
                .filter(number -> test.test(instantiated.get(number - 1)))
                .boxed()
                .toList());
    }

    Optional<Slot> field(String through, String name) {
        return classes.declaring(through, name).map(owner -> {
            FieldNode node = owner.fields.stream()
                    .filter(each -> each.name.equals(name))
                    .findFirst()
                    .orElseThrow();
            int offset = (node.access & Opcodes.ACC_STATIC) != 0
                    ? staticOffset(owner.name + "." + name, described(owner, node))
                    : HeapLayout.HEADER
                            + instanceFields(owner.name).entrySet().stream()
                                    .takeWhile(each -> !each.getKey().equals(node))
                                    .mapToInt(each -> each.getValue().type().words())
                                    .sum();
            return new Slot(owner, node, typeOf(node.desc), offset, accessTo(owner, node));
        });
    }

    private Access accessTo(ClassNode owner, FieldNode field) {
        boolean fixed = (field.access & Opcodes.ACC_FINAL) != 0
                && ((field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) != 0
                        || classes.fileOf(owner.name) == null);
        boolean quiet = field.invisibleAnnotations != null
                && field.invisibleAnnotations.stream().anyMatch(mark -> mark.desc.equals(QUIET));
        return fixed || quiet
                ? Access.QUIET
                : (field.access & Opcodes.ACC_VOLATILE) != 0 ? Access.VOLATILE : Access.PLAIN;
    }

    /** A word among the static fields that says how far the class's initialiser has got. */
    int initialiserState(String type) {
        return staticOffset(type, new ClassLayout.Field("_state", ClassLayout.Type.INT));
    }

    private int staticOffset(String key, ClassLayout.Field field) {
        return staticOffsets.computeIfAbsent(key, any -> {
            int offset = new ClassLayout("", statics).words();
            statics.add(field);
            return offset;
        });
    }

    /** A variable that a lambda or an inner class has captured goes by its own name. */
    private ClassLayout.Field described(ClassNode owner, FieldNode field) {
        boolean users =
                classes.fileOf(owner.name) != null && (!field.name.contains("$") || field.name.startsWith("val$"));
        boolean captured = owner.name.contains("$$Lambda") && !field.name.contains("$");
        return new ClassLayout.Field(
                (users || captured ? "" : "_") + field.name.replaceFirst("^val\\$", ""), typeOf(field.desc));
    }

    private Map<FieldNode, ClassLayout.Field> instanceFields(String name) {
        Map<FieldNode, ClassLayout.Field> fields = new LinkedHashMap<>();
        for (ClassNode node : Lists.reverse(classes.lineage(name))) {
            node.fields.stream()
                    .filter(field -> (field.access & Opcodes.ACC_STATIC) == 0)
                    .forEach(field -> fields.put(field, described(node, field)));
        }
        return fields;
    }

    ClassLayout of(String name) {
        return new ClassLayout(
                ClassPath.spelled(name),
                name.startsWith("[")
                        ? List.of(new ClassLayout.Field("element", typeOf(name.substring(1))))
                        : List.copyOf(instanceFields(name).values()));
    }

    ClassLayout ofStatics() {
        return new ClassLayout("static fields", List.copyOf(statics));
    }
}

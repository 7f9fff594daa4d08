package turnstile.grade.java;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import turnstile.isa.source.InputException;

/** A compiled submission: which of its methods can be the operations, and their translation. */
public final class JavaSubmission {
    private static final int MOST_READINGS = 12;

    private final Classes classes;

    JavaSubmission(Classes classes) {
        this.classes = classes;
    }

    /** One binding if the names decide, else those worth trying. {@code chosen} fixes the method of some operations. */
    public List<Binding> bindings(List<Operation> operations, Map<String, String> chosen) {
        List<ClassNode> candidates = classes.all().stream()
                .filter(node -> (node.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_ENUM)) == 0
                        && constructor(node).isPresent())
                .sorted(Comparator.comparing(this::isPartOfAnother).thenComparing(node -> !takesParameter(node)))
                .toList();
        for (boolean byName : List.of(true, false)) {
            List<Binding> found = new ArrayList<>();
            candidates.forEach(node -> extend(node, operations, chosen, byName, new LinkedHashMap<>(), found));
            if (!found.isEmpty()) {
                return byName ? found.subList(0, 1) : found;
            }
        }
        List<String> wanted = operations.stream()
                .map(operation -> chosen.getOrDefault(operation.name(), operation.name()))
                .toList();
        throw new InputException(
                "found no class with a usable constructor and methods for " + String.join(" and ", wanted));
    }

    /** A binary semaphore that a counting one is built from has the same method names, but is not what is handed in. */
    private boolean isPartOfAnother(ClassNode part) {
        return classes.all().stream()
                .filter(other -> other != part
                        && !classes.isSubtype(other.name, "java/lang/Runnable")
                        && callable(other).count() >= 2)
                .anyMatch(other -> part.name.equals(other.superName) || isBuiltFrom(other, part));
    }

    private boolean isBuiltFrom(ClassNode whole, ClassNode part) {
        return whole.fields.stream().anyMatch(field -> field.desc.equals("L" + part.name + ";"))
                && callable(whole)
                        .anyMatch(method ->
                                callable(part).anyMatch(own -> own.node().name.equals(method.node().name)));
    }

    private void extend(
            ClassNode node,
            List<Operation> operations,
            Map<String, String> chosen,
            boolean byName,
            Map<String, String> taken,
            List<Binding> found) {
        if (taken.size() == operations.size()) {
            found.add(new Binding(node.name, operations, Map.copyOf(taken), byName, takesParameter(node)));
            return;
        }
        Operation operation = operations.get(taken.size());
        for (String name : names(node, operation, chosen.get(operation.name()), byName)) {
            if (!taken.containsValue(name) && found.size() < MOST_READINGS) {
                taken.put(operation.name(), name);
                extend(node, operations, chosen, byName, taken, found);
                taken.remove(operation.name());
            }
        }
    }

    private List<String> names(ClassNode node, Operation operation, @Nullable String chosen, boolean byName) {
        List<String> all = callable(node)
                .filter(method -> fits(method, operation)
                        && (byName
                                || chosen != null
                                || operation.returnsValue()
                                || method.node().desc.endsWith("V")))
                .map(method -> method.node().name)
                .distinct()
                .toList();
        if (chosen == null && !byName) {
            return all;
        }
        Stream<String> wanted = chosen != null
                ? Stream.of(chosen)
                : Stream.concat(Stream.of(operation.name()), operation.aliases().stream());
        return wanted.flatMap(alias -> all.stream().filter(alias::equalsIgnoreCase))
                .distinct()
                .toList();
    }

    private Stream<Method> callable(ClassNode node) {
        return classes.methods(node.name)
                .filter(method -> !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)
                        && !method.node().name.matches("<.*|main|run|toString|equals|hashCode"));
    }

    private static boolean fits(Method method, Operation operation) {
        return method.parameters().length >= operation.arguments()
                && !(operation.returnsValue() && method.node().desc.endsWith("V"));
    }

    private boolean takesParameter(ClassNode node) {
        return constructor(node).filter(Constructors::takesValue).isPresent();
    }

    private Optional<Method> constructor(ClassNode node) {
        return Constructors.of(classes, node);
    }

    /** For threads with the pids 0 to {@code threads - 1}. Whatever cannot be translated is refused with its line. */
    public Translation translate(Binding binding, int threads) {
        ClassNode node = Objects.requireNonNull(classes.get(binding.className()));
        Map<Operation, Method> methods = new LinkedHashMap<>();
        for (Operation operation : binding.operations()) {
            methods.put(
                    operation,
                    callable(node)
                            .filter(method ->
                                    method.node().name.equals(binding.methods().get(operation.name()))
                                            && fits(method, operation))
                            .min(Comparator.comparing(method -> method.parameters().length))
                            .orElseThrow());
        }
        return new ModuleWriter(classes, constructor(node).orElseThrow(), methods, threads).write();
    }
}

package turnstile.grade.java;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import turnstile.isa.source.SourceFile;

/** The compiled classes of a submission, and how they relate to each other and to the platform's. */
final class Classes {
    private final Map<String, ClassNode> nodes = new TreeMap<>();
    private final Map<String, SourceFile> files = new HashMap<>();

    void add(byte[] bytecode, SourceFile file) {
        ClassNode node = new ClassNode();
        new ClassReader(bytecode).accept(node, ClassReader.SKIP_FRAMES);
        nodes.put(node.name, node);
        files.put(node.name, file);
    }

    Collection<ClassNode> all() {
        return nodes.values();
    }

    @Nullable
    ClassNode get(String name) {
        return nodes.get(name);
    }

    /** The class, its superclasses and then its interfaces, as far as they are the submission's own. */
    List<ClassNode> lineage(String name) {
        List<ClassNode> lineage = new ArrayList<>();
        for (ClassNode node = get(name); node != null; node = get(node.superName)) {
            lineage.add(node);
        }
        for (int i = 0; i < lineage.size(); i++) {
            lineage.get(i).interfaces.stream()
                    .filter(nodes::containsKey)
                    .map(nodes::get)
                    .filter(node -> !lineage.contains(node))
                    .forEach(lineage::add);
        }
        return lineage;
    }

    /** The methods that have code, overriding ones first. */
    Stream<Method> methods(String name) {
        return lineage(name).stream()
                .flatMap(node -> node.methods.stream()
                        .filter(method -> method.instructions.size() > 0)
                        .map(method -> new Method(node, method, Objects.requireNonNull(files.get(node.name)))));
    }

    Optional<Method> method(String owner, String name, String descriptor) {
        return methods(owner)
                .filter(method ->
                        method.node().name.equals(name) && method.node().desc.equals(descriptor))
                .findFirst();
    }

    boolean isSubtype(String name, String of) {
        ClassNode node = get(name);
        if (name.equals(of) || of.equals("java/lang/Object")) {
            return true;
        }
        if (node != null) {
            return isSubtype(node.superName, of) || node.interfaces.stream().anyMatch(each -> isSubtype(each, of));
        }
        try {
            return get(of) == null && platformClass(of).isAssignableFrom(platformClass(name));
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Only looked at: the class is not initialised, and no class of a submission can be found this way. */
    private static Class<?> platformClass(String name) throws ClassNotFoundException {
        return Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
    }

    /** The model of a list finds an element by identity, which is wrong if this is true. */
    boolean overridesEquals() {
        return all().stream().flatMap(node -> node.methods.stream()).anyMatch(method -> method.name.equals("equals"));
    }

    boolean isThrowable(String name) {
        return isSubtype(name, "java/lang/Throwable");
    }

    static String simpleName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('$')) + 1);
    }
}

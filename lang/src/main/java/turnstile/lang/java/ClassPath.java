package turnstile.lang.java;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import turnstile.isa.source.SourceFile;

/**
 * The classes that a program can see: its own, and the library's stand-ins for those of the JDK. The class {@code
 * turnstile.jdk.util.TheArrayList} stands for {@code java.util.ArrayList}. Of the host's JDK only the hierarchy is used.
 */
public final class ClassPath {
    static final String OBJECT = "java/lang/Object";

    private static final Pattern STAND_IN = Pattern.compile("turnstile/jdk/([a-z/]+)/The(?=[A-Z])");

    /** Nothing changes a class of the library, so all programs share them. */
    private static final Map<String, Optional<ClassNode>> LIBRARY = new ConcurrentHashMap<>();

    private final Map<String, ClassNode> own = new TreeMap<>();
    private final Map<String, SourceFile> files = new HashMap<>();
    private final Map<String, ClassNode> generated = new HashMap<>();
    private final Map<String, Set<String>> supertypes = new HashMap<>();

    void add(byte[] bytecode, SourceFile file) {
        ClassNode node = new ClassNode();
        new ClassReader(bytecode).accept(node, ClassReader.SKIP_FRAMES);
        own.put(node.name, node);
        files.put(node.name, file);
    }

    /** The same classes of the user, without those that a translation has generated. */
    public ClassPath fresh() {
        ClassPath copy = new ClassPath();
        copy.own.putAll(own);
        copy.files.putAll(files);
        return copy;
    }

    void addGenerated(ClassNode node) {
        generated.put(node.name, node);
    }

    /** The user's classes. */
    public Collection<ClassNode> own() {
        return own.values();
    }

    /** Null for a class that is not the user's. */
    public @Nullable SourceFile fileOf(String name) {
        return files.get(name);
    }

    public Optional<ClassNode> find(String name) {
        ClassNode known = own.getOrDefault(name, generated.get(name));
        return known != null ? Optional.of(known) : LIBRARY.computeIfAbsent(name, ClassPath::readFromLibrary);
    }

    private static Optional<ClassNode> readFromLibrary(String name) {
        String path = name.replaceFirst("^java/(.*/)", "turnstile/jdk/$1The");
        try (InputStream in =
                path.startsWith("turnstile/jdk/") ? ClassPath.class.getResourceAsStream("/" + path + ".class") : null) {
            if (in == null) {
                return Optional.empty();
            }
            ClassNode node = new ClassNode();
            new ClassReader(in) {
                @Override
                public @Nullable String readUTF8(int offset, char[] buffer) {
                    String text = super.readUTF8(offset, buffer);
                    return text == null || !text.contains("/The")
                            ? text
                            : STAND_IN.matcher(text).replaceAll("java/$1/");
                }
            }.accept(node, ClassReader.SKIP_FRAMES | ClassReader.SKIP_DEBUG);
            // The final methods of Object cannot be declared under their own names.
            node.methods.forEach(method -> method.name = method.name.replaceFirst("(?<=[a-z])\\$$", ""));
            return Optional.of(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only looked at: the class is not initialised, and no class of the user can be found this way. */
    private static Optional<Class<?>> onHost(String name) {
        try {
            return name.startsWith("java")
                    ? Optional.of(Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader()))
                    : Optional.empty();
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    private static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    /** The class and its superclasses, as far as there is code for them. */
    public List<ClassNode> lineage(String name) {
        List<ClassNode> lineage = new ArrayList<>();
        for (String each = name; each != null; each = superclassOf(each)) {
            find(each).ifPresent(lineage::add);
        }
        return lineage;
    }

    private @Nullable String superclassOf(String name) {
        return name.equals(OBJECT)
                ? null
                : find(name)
                        .map(node -> node.superName)
                        .or(() -> onHost(name).map(Class::getSuperclass).map(ClassPath::nameOf))
                        .orElse(OBJECT);
    }

    /** The class itself comes first. */
    private Set<String> supertypesOf(String name) {
        Set<String> all = supertypes.get(name);
        if (all == null) {
            Set<String> direct = new LinkedHashSet<>();
            Optional.ofNullable(superclassOf(name)).ifPresent(direct::add);
            find(name).ifPresent(node -> direct.addAll(node.interfaces));
            onHost(name)
                    .ifPresent(type -> Stream.concat(
                                    Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                            .forEach(each -> direct.add(nameOf(each))));
            Set<String> found = new LinkedHashSet<>(List.of(name));
            supertypes.put(name, found);
            direct.forEach(each -> found.addAll(List.copyOf(supertypesOf(each))));
            return found;
        }
        return all;
    }

    /** An array's name is its descriptor. */
    public boolean isSubtype(String name, String of) {
        if (name.startsWith("[") && !name.equals(of)) {
            boolean ofObjects = of.startsWith("[") && name.length() > 2 && of.length() > 2;
            return ofObjects
                    ? isSubtype(elementOf(name), elementOf(of))
                    : List.of(OBJECT, "java/lang/Cloneable", "java/io/Serializable")
                            .contains(of);
        }
        return supertypesOf(name).contains(of);
    }

    static String elementOf(String array) {
        return Type.getType(array.substring(1)).getInternalName();
    }

    /** The code that a call on an object of exactly this class runs, or a static call that names the class. */
    public Optional<JavaMethod> resolve(String type, String name, String descriptor) {
        String parameters = descriptor.substring(0, descriptor.indexOf(')') + 1);
        // A stand-in need not have the bridges of the real class, so it may return another class.
        Predicate<JavaMethod> fits = method -> method.node().desc.equals(descriptor)
                || (fileOf(method.owner().name) == null
                        && method.node().desc.startsWith(parameters + "L")
                        && descriptor.startsWith(parameters + "L")
                        && !method.is(Opcodes.ACC_BRIDGE));
        List<ClassNode> lineage = lineage(type);
        return firstOf(lineage, name, descriptor, fits).or(() -> {
            List<ClassNode> others = supertypesOf(type).stream()
                    .flatMap(each -> find(each).stream())
                    .filter(node -> !lineage.contains(node)
                            && isInterface(node.name)
                            && firstOf(List.of(node), name, descriptor, fits).isPresent())
                    .toList();
            return firstOf(
                    others.stream()
                            .filter(node -> others.stream()
                                    .noneMatch(other -> !other.equals(node) && isSubtype(other.name, node.name)))
                            .toList(),
                    name,
                    descriptor,
                    fits);
        });
    }

    private boolean isInterface(String name) {
        return onHost(name)
                .map(Class::isInterface)
                .or(() -> find(name).map(node -> (node.access & Opcodes.ACC_INTERFACE) != 0))
                .orElse(false);
    }

    private static Optional<JavaMethod> firstOf(
            List<ClassNode> nodes, String name, String descriptor, Predicate<JavaMethod> fits) {
        for (ClassNode node : nodes) {
            Optional<JavaMethod> found = node.methods.stream()
                    .filter(method -> method.name.equals(name) && (method.access & Opcodes.ACC_ABSTRACT) == 0)
                    .map(method -> new JavaMethod(node, method))
                    .filter(fits)
                    .min(Comparator.comparing(method -> !method.node().desc.equals(descriptor)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The class that declares the field which is named through this one. */
    Optional<ClassNode> declaring(String type, String field) {
        return Stream.concat(lineage(type).stream(), supertypesOf(type).stream().flatMap(each -> find(each).stream()))
                .filter(node -> node.fields.stream().anyMatch(each -> each.name.equals(field)))
                .findFirst();
    }

    /** As a Java programmer writes it. */
    static String spelled(String name) {
        return Type.getObjectType(name).getClassName();
    }
}

package turnstile.grade.java;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What a submission's constructor and operations can reach: methods, fields, exceptions, and how many objects. */
final class Reach {
    static final String ARRAY = "[";
    static final String CONDITION = "java/util/concurrent/locks/Condition";

    private static final int TURNS_OF_A_LOOP = 4;
    private static final int MOST_CALLS = 5_000;

    /** A field, in the class that declares it. */
    record Slot(ClassNode owner, FieldNode node) {
        boolean isStatic() {
            return (node.access & Opcodes.ACC_STATIC) != 0;
        }

        boolean isReference() {
            return node.desc.length() > 1;
        }
    }

    final Set<Method> methods = new LinkedHashSet<>();
    final Set<Slot> fields = new LinkedHashSet<>();
    /** Static initialisers, each after those that it needs. */
    final List<Method> initialisers = new ArrayList<>();
    /** For each class, how many objects the constructor may make. */
    final Map<String, Integer> lasting = new TreeMap<>();
    /** The classes of which the operations make objects. */
    final Set<String> pooled = new TreeSet<>();
    /** The places that make an exception. */
    final Map<TypeInsnNode, Method> exceptions = new LinkedHashMap<>();

    private final Classes classes;
    private final Set<String> instantiated = new TreeSet<>();
    private final Set<ClassNode> initialised = new HashSet<>();
    private final Deque<Method> path = new ArrayDeque<>();
    private int calls;

    /** Which methods a call reaches depends on which classes have objects, so it goes round until no more turn up. */
    Reach(Classes classes, Method constructor, Collection<Method> operations) {
        this.classes = classes;
        int known;
        do {
            known = instantiated.size();
            calls = 0;
            lasting.clear();
            initialised.clear();
            initialisers.clear();
            make(constructor.owner().name, 1);
            visit(constructor, 1);
            operations.forEach(operation -> visit(operation, 0));
        } while (instantiated.size() > known);
    }

    /** {@code times} is how often the method may run during construction, or 0 if an operation calls it. */
    private void visit(Method method, int times) {
        if (path.contains(method) || ++calls > MOST_CALLS) {
            throw method.unsupported(
                    null, path.contains(method) ? "recursion" : "making more than " + MOST_CALLS + " nested calls");
        }
        methods.add(method);
        initialise(method.owner().name);
        path.push(method);
        int each = Math.min(hasLoop(method.node()) ? times * TURNS_OF_A_LOOP : times, 16);
        for (AbstractInsnNode instruction : method.node().instructions) {
            if (instruction instanceof MethodInsnNode call) {
                targets(call).values().stream().distinct().forEach(target -> visit(target, each));
            } else if (instruction instanceof FieldInsnNode access) {
                field(access).ifPresent(slot -> {
                    fields.add(slot);
                    initialise(slot.owner().name);
                });
            }
            String made = madeBy(instruction, method);
            if (made != null && instruction instanceof TypeInsnNode type && classes.isThrowable(made)) {
                exceptions.put(type, method);
            } else if (made != null) {
                make(made, each);
            }
        }
        path.pop();
    }

    private void initialise(String name) {
        ClassNode node = classes.get(name);
        if (node != null && initialised.add(node)) {
            initialise(node.superName);
            classes.method(name, "<clinit>", "()V")
                    .filter(method -> method.owner() == node)
                    .ifPresent(initialiser -> {
                        visit(initialiser, 1);
                        initialisers.add(initialiser);
                    });
        }
    }

    private void make(String name, int times) {
        instantiated.add(name);
        lasting.merge(name, times, Integer::sum);
        if (times == 0) {
            pooled.add(name);
        }
    }

    /** The class of the object that the instruction makes. Null if it makes none, or one that only serves logging. */
    static @Nullable String madeBy(AbstractInsnNode instruction, Method method) {
        if (instruction instanceof MethodInsnNode call) {
            return call.name.equals("newCondition") && call.owner.startsWith("java/") ? CONDITION : null;
        }
        String type = instruction instanceof TypeInsnNode named ? named.desc : "";
        return switch (instruction.getOpcode()) {
            case Opcodes.NEW -> type.matches("java/lang/String(Builder|Buffer)?") ? null : type;
            case Opcodes.NEWARRAY -> ARRAY;
            case Opcodes.ANEWARRAY -> type.equals("java/lang/Object") && formats(method) ? null : ARRAY;
            default -> null;
        };
    }

    private static boolean formats(Method method) {
        return Arrays.stream(method.node().instructions.toArray())
                .anyMatch(in -> in instanceof MethodInsnNode call && call.name.matches("printf|format|formatted|log"));
    }

    private static boolean hasLoop(MethodNode node) {
        return Arrays.stream(node.instructions.toArray())
                .anyMatch(in -> in instanceof JumpInsnNode jump
                        && node.instructions.indexOf(jump.label) < node.instructions.indexOf(jump));
    }

    /** The submission's methods that a call may reach, by the class of the receiver. A fixed one has the key "". */
    Map<String, Method> targets(MethodInsnNode call) {
        Map<String, Method> targets = new TreeMap<>();
        if (classes.isThrowable(call.owner)) {
            return targets;
        }
        Optional<Method> declared = classes.method(call.owner, call.name, call.desc);
        if (call.getOpcode() == Opcodes.INVOKESTATIC
                || call.getOpcode() == Opcodes.INVOKESPECIAL
                || declared.filter(method -> method.is(Opcodes.ACC_PRIVATE)).isPresent()) {
            declared.ifPresent(method -> targets.put("", method));
        } else if (!call.name.equals("toString")) {
            instantiated.stream()
                    .filter(name -> classes.isSubtype(name, call.owner))
                    .forEach(name ->
                            classes.method(name, call.name, call.desc).ifPresent(method -> targets.put(name, method)));
        }
        return targets;
    }

    Optional<Slot> field(FieldInsnNode access) {
        return classes.lineage(access.owner).stream()
                .flatMap(node -> node.fields.stream()
                        .filter(field -> field.name.equals(access.name))
                        .map(field -> new Slot(node, field)))
                .findFirst();
    }
}

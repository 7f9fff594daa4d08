package turnstile.grade.java;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.lang.java.ClassPath;
import turnstile.lang.java.JavaModule;

/** Finds the means of synchronization that the reachable methods of a submission use. */
public final class Uses {
    /** For what no assignment allows: a synchronizer that is a solution already, or control of the machine. */
    public static final String NEVER = "";

    /** {@code primitive} is the name that assignments know it by, and {@code what} the name that Java does. */
    public record Use(String primitive, String what, Position position) {}

    /** For the start of a class's name, or of a class's and a method's. The first that fits counts. */
    private static final Map<String, String> PRIMITIVES = ImmutableMap.<String, String>builder()
            .put("java/lang/Object.wait", "monitor")
            .put("java/lang/Object.notify", "monitor")
            .put("java/util/Collections.synchronized", "monitor")
            .put("java/util/Vector.", "monitor")
            .put("java/util/Stack.", "monitor")
            .put("java/util/Hashtable.", "monitor")
            .put("java/lang/StringBuffer.", "monitor")
            .put("java/lang/Thread.sleep", "pause")
            .put("java/lang/Thread.yield", "pause")
            .put("java/lang/Thread.start", NEVER)
            .put("java/util/concurrent/TimeUnit.sleep", "pause")
            .put("java/util/concurrent/Semaphore.", "semaphore")
            .put("java/util/concurrent/locks/LockSupport.", "park")
            .put("java/util/concurrent/locks/ReentrantReadWriteLock", NEVER)
            .put("java/util/concurrent/locks/", "reentrant-lock")
            .put("java/util/concurrent/atomic/", "atomic")
            .put("java/util/concurrent/Concurrent", "atomic")
            .put("java/util/concurrent/CopyOnWrite", "atomic")
            .buildOrThrow();

    private static final Pattern READY_MADE = Pattern.compile(
            "java/util/concurrent/(\\w*Blocking\\w*|Synchronous\\w*|CountDownLatch|CyclicBarrier|Exchanger|Executors|\\w*Executor|FutureTask)\\..*");

    private final ClassPath classes;
    private final List<Use> found = new ArrayList<>();

    private Uses(ClassPath classes) {
        this.classes = classes;
    }

    public static List<Use> in(ClassPath classes, JavaModule module) {
        Uses uses = new Uses(classes);
        for (ClassNode node : classes.own()) {
            node.methods.stream()
                    .filter(method -> module.reaches(node.name, method.name))
                    .forEach(method -> uses.scan(method, Objects.requireNonNull(classes.fileOf(node.name))));
        }
        return uses.found;
    }

    private void scan(MethodNode method, SourceFile file) {
        boolean synchronizes = (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
        Position at = new Position(file, 1, 1);
        for (AbstractInsnNode in : method.instructions) {
            at = in instanceof LineNumberNode line ? new Position(file, line.line, 1) : at;
            if (in.getOpcode() == Opcodes.MONITORENTER || (synchronizes && in.getOpcode() >= 0)) {
                found.add(new Use("monitor", "synchronized", at));
                synchronizes = false;
            }
            if (in instanceof MethodInsnNode call) {
                note(call.owner, call.name, call.desc, at);
            } else if (in instanceof InvokeDynamicInsnNode site
                    && site.bsmArgs.length > 1
                    && site.bsmArgs[1] instanceof Handle target) {
                note(target.getOwner(), target.getName(), target.getDesc(), at);
            }
        }
    }

    /** A class may extend the library's semaphore as long as it uses none of its methods. */
    private void note(String owner, String name, String descriptor, Position at) {
        String declaring = classes.fileOf(owner) == null
                ? owner
                : classes.resolve(owner, name, descriptor)
                        .map(method -> method.owner().name)
                        .orElse(owner);
        String method = declaring + "." + name;
        if (!method.equals("java/util/concurrent/Semaphore.<init>")) {
            PRIMITIVES.entrySet().stream()
                    .filter(each -> method.startsWith(each.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .or(() -> Optional.of(NEVER)
                            .filter(any -> READY_MADE.matcher(method).matches()))
                    .ifPresent(primitive -> found.add(
                            new Use(primitive, method.replace(".<init>", "").replace('/', '.'), at)));
        }
    }
}

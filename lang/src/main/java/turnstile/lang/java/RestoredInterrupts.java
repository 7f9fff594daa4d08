package turnstile.lang.java;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Finds the idiom {@code catch (InterruptedException e) { Thread.currentThread().interrupt(); }}. It only passes on an interrupt
 * that came from elsewhere. So it gets a method of its own, and does not make the program one in which every wait may be
 * interrupted, which would cost a search many more states.
 */
final class RestoredInterrupts {
    private static final String EXCEPTION = "java/lang/InterruptedException";

    private RestoredInterrupts() {}

    /** It changes nothing in a program that overrides {@code interrupt}, or makes such an exception itself. */
    static void rewrite(Collection<ClassNode> classes) {
        List<MethodNode> methods =
                classes.stream().flatMap(node -> node.methods.stream()).toList();
        if (methods.stream().noneMatch(method -> method.name.equals("interrupt") || makesException(method))) {
            methods.forEach(RestoredInterrupts::rewrite);
        }
    }

    private static boolean makesException(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .anyMatch(in -> (in instanceof MethodInsnNode call && isConstructor(call.owner, call.name))
                        || (in instanceof InvokeDynamicInsnNode lambda
                                && Arrays.stream(lambda.bsmArgs)
                                        .anyMatch(argument -> argument instanceof Handle target
                                                && isConstructor(target.getOwner(), target.getName()))));
    }

    private static boolean isConstructor(String owner, String name) {
        return owner.equals(EXCEPTION) && name.equals("<init>");
    }

    private static void rewrite(MethodNode method) {
        Set<AbstractInsnNode> otherEntries = jumpTargets(method);
        method.tryCatchBlocks.stream()
                .filter(block -> !EXCEPTION.equals(block.type))
                .forEach(block -> otherEntries.add(block.handler));
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            for (AbstractInsnNode in = block.handler; in != null && !otherEntries.contains(in); in = in.getNext()) {
                if (isCall(in, "interrupt") && isCall(in.getPrevious(), "currentThread")) {
                    ((MethodInsnNode) in).name = "interruptItself";
                }
            }
        }
    }

    private static boolean isCall(AbstractInsnNode in, String name) {
        return in instanceof MethodInsnNode call && call.owner.equals("java/lang/Thread") && call.name.equals(name);
    }

    private static Set<AbstractInsnNode> jumpTargets(MethodNode method) {
        Set<AbstractInsnNode> targets = new HashSet<>();
        for (AbstractInsnNode in : method.instructions) {
            if (in instanceof JumpInsnNode jump) {
                targets.add(jump.label);
            } else if (in instanceof TableSwitchInsnNode table) {
                targets.add(table.dflt);
                targets.addAll(table.labels);
            } else if (in instanceof LookupSwitchInsnNode lookup) {
                targets.add(lookup.dflt);
                targets.addAll(lookup.labels);
            }
        }
        return targets;
    }
}

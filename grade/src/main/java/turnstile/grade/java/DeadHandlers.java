package turnstile.grade.java;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Removes the catch blocks of exceptions that the submission never makes. Nobody is interrupted here, so whatever a
 * student does about an InterruptedException, such as exiting, is as unreachable as a main method.
 */
final class DeadHandlers {
    private DeadHandlers() {}

    static void removeFrom(Classes classes) {
        List<String> made = classes.all().stream()
                .flatMap(node -> node.methods.stream())
                .flatMap(method -> Arrays.stream(method.instructions.toArray()))
                .filter(instruction -> instruction.getOpcode() == Opcodes.NEW)
                .map(instruction -> ((TypeInsnNode) instruction).desc)
                .distinct()
                .toList();
        for (ClassNode node : classes.all()) {
            for (MethodNode method : node.methods) {
                if (method.tryCatchBlocks.removeIf(block ->
                        block.type != null && made.stream().noneMatch(type -> classes.isSubtype(type, block.type)))) {
                    removeUnreachable(node, method);
                }
            }
        }
    }

    private static void removeUnreachable(ClassNode owner, MethodNode method) {
        AbstractInsnNode[] instructions = method.instructions.toArray();
        try {
            Frame<BasicValue>[] frames = new Analyzer<>(new BasicInterpreter()).analyze(owner.name, method);
            for (int i = 0; i < instructions.length; i++) {
                if (frames[i] == null && instructions[i].getOpcode() >= 0) {
                    method.instructions.remove(instructions[i]);
                }
            }
        } catch (AnalyzerException e) {
            // The method stays whole. If it is reachable, translating it reports the problem with its line.
        }
    }
}

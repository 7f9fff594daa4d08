package turnstile.grade.java;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;

/** A method of the submission, with the class and file that it stands in. */
record Method(ClassNode owner, MethodNode node, SourceFile file) {
    boolean is(int modifier) {
        return (node.access & modifier) != 0;
    }

    Type[] parameters() {
        return Type.getArgumentTypes(node.desc);
    }

    String parameterName(int index) {
        int place = (is(Opcodes.ACC_STATIC) ? 0 : 1)
                + Arrays.stream(parameters(), 0, index).mapToInt(Type::getSize).sum();
        return node.localVariables.stream()
                .filter(local -> local.index == place)
                .map(local -> local.name)
                .findFirst()
                .orElse("");
    }

    /** The line of an instruction, or for null of the method's first. */
    Position at(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode found = instruction;
        while (found != null && !(found instanceof LineNumberNode)) {
            found = found.getPrevious();
        }
        for (AbstractInsnNode next = node.instructions.getFirst();
                found == null && next != null;
                next = next.getNext()) {
            found = next instanceof LineNumberNode ? next : null;
        }
        int line = found instanceof LineNumberNode number ? number.line : 1;

        return new Position(file, line, 1);
    }

    InputException unsupported(@Nullable AbstractInsnNode instruction, String what) {
        return new InputException(at(instruction), what + " is not supported in a submission");
    }
}

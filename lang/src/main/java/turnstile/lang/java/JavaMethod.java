package turnstile.lang.java;

import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A method with code, or a native one, and the class that declares it. */
public record JavaMethod(ClassNode owner, MethodNode node) {
    public boolean is(int anyOfAccessFlags) {
        return (node.access & anyOfAccessFlags) != 0;
    }

    public Type[] parameters() {
        return Type.getArgumentTypes(node.desc);
    }

    /** Empty if the class was compiled without the names of locals. */
    public String parameterName(int number) {
        int slot = (is(Opcodes.ACC_STATIC) ? 0 : 1)
                + Arrays.stream(parameters(), 0, number).mapToInt(Type::getSize).sum();
        return node.localVariables == null
                ? ""
                : node.localVariables.stream()
                        .filter(local -> local.index == slot)
                        .map(local -> local.name)
                        .findFirst()
                        .orElse("");
    }
}

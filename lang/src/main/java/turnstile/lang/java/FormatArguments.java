package turnstile.lang.java;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds where a method fills the array of a call such as {@code printf}. These stores go by a name of their own, so that
 * a number which is only printed does not steer just because the elements of some other array do.
 */
final class FormatArguments {
    static final String KEY = "[format";

    private FormatArguments() {}

    static Set<AbstractInsnNode> storesIn(AbstractInsnNode[] code, Frame<BasicValue>[] frames) {
        Set<AbstractInsnNode> stores = new HashSet<>();
        for (int i = 0; i < code.length; i++) {
            if (frames[i] != null && code[i] instanceof MethodInsnNode call && formats(call.owner, call.name)) {
                stores.addAll(storesBefore(i, code, frames));
            }
        }
        return stores;
    }

    static boolean formats(String owner, String method) {
        return List.of("java/lang/String", "java/io/PrintStream").contains(owner)
                && List.of("printf", "format", "formatted").contains(method);
    }

    /** javac makes the array on top of the stack, and stores each argument through a copy of it with an index above. */
    private static List<AbstractInsnNode> storesBefore(int call, AbstractInsnNode[] code, Frame<BasicValue>[] frames) {
        int height = frames[call].getStackSize();
        List<AbstractInsnNode> stores = new ArrayList<>();
        for (int i = call - 1; i >= 0 && frames[i] != null && frames[i].getStackSize() >= height; i--) {
            int opcode = code[i].getOpcode();
            if (frames[i].getStackSize() == height && opcode >= 0 && opcode != Opcodes.DUP) {
                return opcode == Opcodes.ANEWARRAY ? stores : List.of();
            } else if (frames[i].getStackSize() == height + 3 && opcode == Opcodes.AASTORE) {
                stores.add(code[i]);
            }
        }
        return List.of();
    }
}

package turnstile.lang.java;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** What the loops of the user's methods say about whether the program is meant to end. */
final class Loops {
    private boolean endless;
    private boolean onFlag;

    /** Whether some loop has no way out but an exception. */
    boolean someIsEndless() {
        return endless;
    }

    /** Whether some thread may go on until another tells it to stop. */
    boolean someWaitsForStop() {
        return endless || onFlag;
    }

    void study(MethodNode method) {
        List<AbstractInsnNode> code = List.of(method.instructions.toArray());
        Map<Integer, Integer> loops = new HashMap<>();
        for (int end = 0; end < code.size(); end++) {
            if (code.get(end) instanceof JumpInsnNode jump && method.instructions.indexOf(jump.label) < end) {
                loops.put(method.instructions.indexOf(jump.label), end);
            }
        }
        loops.forEach((start, end) -> study(code.subList(start, end + 1), method));
    }

    private void study(List<AbstractInsnNode> loop, MethodNode method) {
        Set<AbstractInsnNode> inside = new HashSet<>(loop);
        // A handler of the loop's own may leave it, as on an interrupt, but the loop does not end by itself.
        Set<AbstractInsnNode> usual = reachedWithoutExceptions(loop.get(0), inside);
        List<AbstractInsnNode> exits =
                usual.stream().filter(each -> leaves(each, inside)).toList();
        endless |= exits.isEmpty() && !method.name.equals("<clinit>");
        boolean waits = loop.stream()
                .anyMatch(each -> each instanceof MethodInsnNode call && call.name.matches("wait|await.*"));
        onFlag |= !waits && exits.stream().anyMatch(exit -> isFlag(exit.getPrevious()));
    }

    private static Set<AbstractInsnNode> reachedWithoutExceptions(
            AbstractInsnNode start, Set<AbstractInsnNode> inside) {
        Set<AbstractInsnNode> reached = new HashSet<>();
        Deque<AbstractInsnNode> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            AbstractInsnNode next = open.pop();
            if (inside.contains(next) && reached.add(next)) {
                open.addAll(successors(next));
            }
        }
        return reached;
    }

    private static List<AbstractInsnNode> successors(AbstractInsnNode in) {
        List<AbstractInsnNode> next = new ArrayList<>();
        if (in instanceof TableSwitchInsnNode table) {
            next.addAll(table.labels);
            next.add(table.dflt);
        } else if (in instanceof LookupSwitchInsnNode lookup) {
            next.addAll(lookup.labels);
            next.add(lookup.dflt);
        } else if (in instanceof JumpInsnNode jump) {
            next.add(jump.label);
        }
        boolean goesOn = in.getOpcode() != Opcodes.GOTO
                && in.getOpcode() != Opcodes.ATHROW
                && !returns(in)
                && (next.isEmpty() || in instanceof JumpInsnNode);
        if (goesOn && in.getNext() != null) {
            next.add(in.getNext());
        }
        return next;
    }

    private static boolean returns(AbstractInsnNode in) {
        return in.getOpcode() >= Opcodes.IRETURN && in.getOpcode() <= Opcodes.RETURN;
    }

    private static boolean leaves(AbstractInsnNode in, Set<AbstractInsnNode> inside) {
        return returns(in) || !inside.containsAll(successors(in));
    }

    private static boolean isFlag(AbstractInsnNode in) {
        return (in instanceof FieldInsnNode field && field.desc.equals("Z"))
                || (in instanceof MethodInsnNode call
                        && call.name.matches("isInterrupted|interrupted|get")
                        && call.desc.equals("()Z"));
    }
}

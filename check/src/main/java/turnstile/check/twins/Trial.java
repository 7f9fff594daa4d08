package turnstile.check.twins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.SystemCall;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;

/** What one edge did on the real machine. Threads are named by their seats in it, unless it says otherwise. */
final class Trial {
    /** Who made it. */
    final int pid;

    int flags;
    Footprint footprint = Footprint.NONE;
    Uses unraced = new Uses();

    /** The new values of the words that have changed, but for those in a twin's {@link Version}. */
    final Map<Integer, Integer> changes = new HashMap<>();

    final Map<Integer, Integer> ownChanges = new HashMap<>();

    /** For a thread without a name: the other words that it has touched, each as {@link #input} gives it. */
    final Map<Integer, Integer> inputs = new LinkedHashMap<>();

    /** Its system calls with their objects and results, and the numbers that were chosen for it. */
    final List<Integer> dialogue = new ArrayList<>();

    /** The numbers and sleepers that were chosen, in order. */
    final List<Integer> answers = new ArrayList<>();

    /** The first undecided pid that it depended on. If there is one, all after that is void. */
    int needs = Pcb.NOBODY;

    /** Whether it needs that pid to join it, and has done nothing before that others could notice. */
    boolean onlyJoins;

    boolean conflictsWithPrologue;

    Trial(int pid) {
        this.pid = pid;
    }

    boolean isVoid() {
        return needs != Pcb.NOBODY;
    }

    /** All that other threads can learn of it. Twins must agree in this. */
    List<Object> effect(Twins twins) {
        return List.of(flags, dialogue, changes, sharedAccesses(twins), isVoid() ? pid : Pcb.NOBODY);
    }

    /** As {@link #effect}, but without the words and their values. */
    List<Object> shape() {
        List<Integer> addresses =
                footprint.accesses().stream().map(Footprint.Access::pc).toList();
        return List.of(flags & ~Label.CHANGED, dialogue, addresses, isVoid() ? pid : Pcb.NOBODY);
    }

    List<Footprint.Access> sharedAccesses(Twins twins) {
        return footprint.accesses().stream()
                .filter(access -> twins.isShared(access, pid))
                .toList();
    }

    boolean writes(int word, Layout layout) {
        return changes.containsKey(word)
                || footprint.accesses().stream()
                        .anyMatch(access -> access.writes() && layout.wordAt(access.word()) == word);
    }

    /** Where a word names a process, a thread can only ask whether that is nobody, itself or another. */
    static int input(Layout layout, int word, int value, int seat) {
        return !layout.namesProcess(word) || value == 0 ? value : value == seat + 1 ? 1 : 2;
    }

    static boolean concernsOthers(Instruction in) {
        return in.opcode == Opcode.TRAP && !in.isCall(SystemCall.PAUSE) && !in.isCall(SystemCall.YIELD);
    }

    /** The pid that the system call is about to spawn, join or disturb; {@link Pcb#NOBODY} for other calls. */
    static int processNamedBy(Instruction in, Machine machine, int caller) {
        for (Operand operand : in.operands()) {
            int index = operand.isIndexed() ? machine.contexts().slot(caller, operand.index()) : 0;
            if (operand.kind() == Operand.Kind.TASK && index >= 0 && index < operand.length()) {
                return operand.value() + index;
            }
        }
        return Pcb.NOBODY;
    }
}

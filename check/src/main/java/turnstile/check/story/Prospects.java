package turnstile.check.story;

import java.util.BitSet;
import java.util.function.Predicate;
import turnstile.hw.Contexts;
import turnstile.hw.isa.Instruction;
import turnstile.hw.isa.Operand;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.kernel.Kernel;

/** What a task may still do, going by the code that it can reach from where it stands. */
public final class Prospects {
    private Prospects() {}

    /** Whether it has an up, wakeup or unlock of the object ahead of it. */
    public static boolean canWake(Kernel kernel, int pid, int object) {
        return canReach(kernel, pid, in -> wakes(in, object));
    }

    static boolean wakes(Instruction in, int object) {
        return (in.isCall(SystemCall.UP)
                        || in.isCall(SystemCall.WAKEUP)
                        || in.isCall(SystemCall.WAKEUP_ALL)
                        || in.isCall(SystemCall.MUTEX_UNLOCK))
                && covers(in.b, object);
    }

    /** Whether it has a write to the shared word ahead of it. */
    public static boolean canWrite(Kernel kernel, int pid, int address) {
        return canReach(kernel, pid, in -> {
            Operand target = switch (in.opcode) {
                case MOVE -> in.a;
                case TSL, XCHG, CAS, FAA -> in.b;
                default -> in.isCall(SystemCall.SLEEP) || in.isCall(SystemCall.TIMED_SLEEP) ? in.c : Operand.NONE;
            };
            return target.isShared() && covers(target, address);
        });
    }

    private static boolean canReach(Kernel kernel, int pid, Predicate<Instruction> wanted) {
        Program program = kernel.program();
        Contexts contexts = kernel.hardware().contexts();
        BitSet ahead = program.reachableFrom(contexts.pc(pid));
        for (int level = 0; level < contexts.stackDepth(pid); level++) {
            ahead.or(program.reachableFrom(contexts.returnAddress(pid, level)));
        }
        return ahead.stream().anyMatch(pc -> wanted.test(program.code().get(pc)));
    }

    private static boolean covers(Operand operand, int number) {
        return number >= operand.value() && number < operand.value() + operand.length();
    }
}

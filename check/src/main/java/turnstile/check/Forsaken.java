package turnstile.check;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.kernel.ProcessState;
import turnstile.sim.Machine;

/** Finds the sleepers whose kernel object is named only in the code of other such sleepers, or of those who have ended. */
final class Forsaken {
    private final Machine machine;

    /** For each kernel object, the processes whose code names it. */
    private final List<BitSet> users;

    Forsaken(Machine machine) {
        this.machine = machine;
        Program program = machine.program();
        this.users =
                Stream.generate(BitSet::new).limit(program.objects().size()).toList();
        for (int pid = 0; pid < program.tasks().size(); pid++) {
            int user = pid;
            program.reachableFrom(program.tasks().get(pid).entry()).stream()
                    .boxed()
                    .flatMap(pc -> program.code().get(pc).operands().stream())
                    .filter(operand -> operand.kind() == Operand.Kind.OBJECT)
                    .flatMap(operand -> users.subList(operand.value(), operand.value() + operand.length()).stream())
                    .forEach(ofObject -> ofObject.set(user));
        }
    }

    /** Who is forsaken in the machine's present state. */
    IntPredicate now() {
        BitSet asleep = new BitSet();
        BitSet helpers = new BitSet();
        for (int pid = 0; pid < machine.processes().size(); pid++) {
            asleep.set(pid, machine.stateOf(pid) == ProcessState.ASLEEP);
            helpers.set(pid, !asleep.get(pid) && !machine.stateOf(pid).isTerminated());
        }
        // Whoever may be woken may go on to wake others.
        for (int before = -1; helpers.cardinality() != before; ) {
            before = helpers.cardinality();
            asleep.stream()
                    .filter(pid -> users.get(machine.process(pid).sleepsOn()).intersects(helpers))
                    .forEach(helpers::set);
        }
        asleep.andNot(helpers);
        return asleep::get;
    }
}

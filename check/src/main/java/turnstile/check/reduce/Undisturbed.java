package turnstile.check.reduce;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import turnstile.hw.Contexts;
import turnstile.isa.Claim;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;

/**
 * Finds the accesses to shared words that nobody can interfere with: no other process and no claim about every state
 * touches the word in a conflicting way, unless under a lock that both hold. Such an access can happen at once after
 * its process's step before it, since nothing that could come between would notice or be noticed.
 */
final class Undisturbed {
    /** All pairs are compared. */
    private static final int MOST_ACCESSES = 5_000;

    private record Access(int pid, int pc, Operand words, boolean writes, BitSet locks) {
        boolean conflictsWith(Access other) {
            return pid != other.pid
                    && (writes || other.writes)
                    && words.value() < other.words.value() + other.words.length()
                    && other.words.value() < words.value() + words.length()
                    && !locks.intersects(other.locks);
        }
    }

    private Undisturbed() {}

    /** The addresses of their instructions. */
    static BitSet accessesOf(Program program) {
        HeldLocks held = new HeldLocks(program);
        List<Access> all = new ArrayList<>();
        for (int pid = 0; pid < program.tasks().size() && all.size() <= MOST_ACCESSES; pid++) {
            int entry = program.tasks().get(pid).entry();
            addAccesses(all, program, pid, entry, pc -> held.at(entry, pc));
        }
        program.claims().stream()
                .filter(claim -> claim.kind() != Claim.Kind.FINAL)
                .forEach(claim -> addAccesses(all, program, Contexts.MONITOR, claim.entry(), pc -> new BitSet()));
        BitSet undisturbed = new BitSet();
        if (all.size() <= MOST_ACCESSES) {
            all.stream()
                    .filter(access ->
                            access.pid != Contexts.MONITOR && program.code().get(access.pc).opcode != Opcode.TRAP)
                    .forEach(access -> undisturbed.set(access.pc));
            all.stream()
                    .filter(access -> all.stream().anyMatch(access::conflictsWith))
                    .forEach(access -> undisturbed.clear(access.pc));
        }
        return undisturbed;
    }

    private static void addAccesses(
            List<Access> all, Program program, int pid, int entry, IntFunction<BitSet> locksAt) {
        program.reachableFrom(entry).stream().forEach(pc -> {
            Instruction in = program.code().get(pc);
            in.operands().stream()
                    .filter(Operand::isShared)
                    .forEach(words -> all.add(new Access(
                            pid, pc, words, in.writesShared() || in.opcode == Opcode.TRAP, locksAt.apply(pc))));
        });
    }
}

package turnstile.check.hunt;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.SystemCall;
import turnstile.sim.Machine;
import turnstile.sim.Move;

/** Picks the moves of one run. Each kind of bug has a way of scheduling that brings it out far more often than chance. */
interface Strategy {
    /** The list is not empty, and has no mishaps. */
    Move pick(List<Move> allowed);

    /** Most races need only one or two badly timed switches, and otherwise that each process gets on undisturbed. */
    final class FewPreemptions implements Strategy {
        private final Random random;
        private final int meanSlice;
        private @Nullable Move current;

        FewPreemptions(Random random) {
            this.random = random;
            this.meanSlice = 1 << random.nextInt(7);
        }

        @Override
        public Move pick(List<Move> allowed) {
            Move next = current != null && allowed.contains(current) && random.nextInt(meanSlice) > 0
                    ? current
                    : allowed.get(random.nextInt(allowed.size()));
            current = next;
            return next;
        }
    }

    /** Random priorities, of which the highest runs and now and then drops to the bottom. So one process can lag far behind. */
    final class RandomPriorities implements Strategy {
        private final Random random;
        private final Map<Move, Integer> priorities = new HashMap<>();
        private final int meanReign;
        private int lowest;

        RandomPriorities(Random random) {
            this.random = random;
            this.meanReign = 4 << random.nextInt(6);
        }

        @Override
        public Move pick(List<Move> allowed) {
            allowed.forEach(move -> priorities.computeIfAbsent(move, any -> random.nextInt(Integer.MAX_VALUE)));
            Move best = Collections.max(allowed, Comparator.comparingInt(move -> priorities.getOrDefault(move, 0)));
            if (random.nextInt(meanReign) == 0) {
                priorities.put(best, --lowest);
            }
            return best;
        }
    }

    /** Holds back whoever has one lock and is about to ask for another, so that a circular wait can close. */
    final class HoldAndWait implements Strategy {
        private final Random random;
        private final Machine machine;
        private final int[] held;
        private final Strategy others;

        HoldAndWait(Random random, Machine machine) {
            this.random = random;
            this.machine = machine;
            this.held = new int[machine.processes().size()];
            this.others = new FewPreemptions(random);
        }

        @Override
        public Move pick(List<Move> allowed) {
            List<Move> free = allowed.stream()
                    .filter(move -> !(takes(move) && held[move.pid()] > 0))
                    .toList();
            // Not for ever, since the others may only be spinning.
            Move move = others.pick(free.isEmpty() || random.nextInt(50 * held.length) == 0 ? allowed : free);
            if (takes(move)) {
                held[move.pid()]++;
            } else if (isAbout(move, HoldAndWait::givesBack)) {
                held[move.pid()] = Math.max(0, held[move.pid()] - 1);
            }
            return move;
        }

        private boolean takes(Move move) {
            return isAbout(
                    move,
                    in -> in.isCall(SystemCall.DOWN)
                            || in.isCall(SystemCall.MUTEX_LOCK)
                            || (in.writesShared() && in.opcode != Opcode.MOVE));
        }

        /** A spin lock is given back by a plain store of 0. */
        private static boolean givesBack(Instruction in) {
            return in.isCall(SystemCall.UP)
                    || in.isCall(SystemCall.MUTEX_UNLOCK)
                    || (in.writesShared() && in.b.equals(Operand.immediate(0)));
        }

        private boolean isAbout(Move move, Predicate<Instruction> test) {
            return move.kind() == Move.Kind.STEP
                    && machine.stateOf(move.pid()).isRunnable()
                    && test.test(machine.nextInstruction(move.pid()));
        }
    }
}

package turnstile.kernel;

import turnstile.hw.Dice;
import turnstile.hw.Hardware;
import turnstile.hw.Timing;
import turnstile.isa.options.Options;

/** The policies that {@code --scheduler} names. */
final class Policies {
    private Policies() {}

    static Policy of(Options options, ProcessTable processes, Hardware hardware, KernelObserver observers) {
        // Allocated under every policy, so that a run can change its policy and keep its timing.
        Timing.Cell lastBoost = hardware.timing().allocateCell();
        return switch (options.scheduler()) {
            case PRIORITY -> new StrictPriority();
            case AGEING -> new Ageing(options.quantum());
            case ROUND_ROBIN -> new RoundRobin();
            case FCFS -> new FirstComeFirstServed();
            case MLFQ -> new MultilevelFeedback(processes, options.quantum(), lastBoost, observers);
            case RANDOM, ANY -> new RandomOrder(hardware.dice(), processes.size(), options.quantum());
        };
    }

    private record StrictPriority() implements Policy {
        @Override
        public long rank(Pcb process, long now) {
            return -(long) process.priority();
        }

        @Override
        public boolean preempts() {
            return true;
        }
    }

    /** Each quantum spent waiting counts as one level of priority, so nobody waits for ever. */
    private record Ageing(int quantum) implements Policy {
        @Override
        public long rank(Pcb process, long now) {
            // All waiters age alike, so their order follows from when each began to wait.
            return now - (long) process.priority() * quantum;
        }

        @Override
        public boolean preempts() {
            return true;
        }
    }

    /** All are equal, so they take turns in order of arrival. */
    private record RoundRobin() implements Policy {
        @Override
        public long rank(Pcb process, long now) {
            return 0;
        }
    }

    /** As round robin, but without a timer. */
    private record FirstComeFirstServed() implements Policy {
        @Override
        public long rank(Pcb process, long now) {
            return 0;
        }

        @Override
        public int quanta(Pcb process) {
            return 0;
        }
    }

    /** Using up a slice costs a level and doubles the next slice. Now and then all start at the top again. */
    private record MultilevelFeedback(
            ProcessTable processes, int quantum, Timing.Cell lastBoost, KernelObserver observers) implements Policy {
        private static final int LOWEST_LEVEL = 2;
        private static final int QUANTA_BETWEEN_BOOSTS = 100;

        @Override
        public long rank(Pcb process, long now) {
            return process.level;
        }

        @Override
        public boolean preempts() {
            return true;
        }

        @Override
        public int quanta(Pcb process) {
            return 1 << process.level;
        }

        @Override
        public boolean sliceUsedUp(Pcb process, long now) {
            if (now - lastBoost.get() >= (long) QUANTA_BETWEEN_BOOSTS * quantum) {
                boost(now);
                return true;
            }
            if (process.level < LOWEST_LEVEL) {
                process.level++;
                observers.demoted(process.pid(), process.level);
            }
            return false;
        }

        private void boost(long now) {
            lastBoost.set(now);
            processes.all().forEach(process -> process.level = 0);
            observers.boosted();
        }
    }

    /** Each process draws a random deadline. Any order can come up, yet no unlucky draw lasts for ever. */
    private record RandomOrder(Dice dice, int processes, int quantum) implements Policy {
        @Override
        public long rank(Pcb process, long now) {
            return now + (long) dice.between(0, 64 * processes) * quantum / 16;
        }
    }
}

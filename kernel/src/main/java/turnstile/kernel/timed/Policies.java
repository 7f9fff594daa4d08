package turnstile.kernel.timed;

import java.util.Arrays;
import turnstile.kernel.Kernel;
import turnstile.kernel.ProcessTable;

/** The policies that {@code --scheduler} names. */
final class Policies {
    private Policies() {}

    static Policy of(Kernel kernel, Timing timing) {
        int quantum = kernel.options().quantum();
        return switch (kernel.options().scheduler()) {
            case PRIORITY -> new StrictPriority(kernel.processes());
            case AGEING -> new Ageing(kernel.processes(), quantum);
            case ROUND_ROBIN -> (pid, now) -> 0;
            case FCFS -> new FirstComeFirstServed();
            case MLFQ -> new Feedback(timing, quantum);
            case RANDOM, ANY -> new RandomOrder(timing, quantum);
        };
    }

    private record StrictPriority(ProcessTable processes) implements Policy {
        @Override
        public long rank(int pid, long now) {
            return -(long) processes.priority(pid);
        }

        @Override
        public boolean preempts() {
            return true;
        }
    }

    /** Each quantum spent waiting counts as one level of priority, so nobody waits for ever. */
    private record Ageing(ProcessTable processes, int quantum) implements Policy {
        @Override
        public long rank(int pid, long now) {
            // All waiters age alike, so their order follows from when each began to wait.
            return now - (long) processes.priority(pid) * quantum;
        }

        @Override
        public boolean preempts() {
            return true;
        }
    }

    private record FirstComeFirstServed() implements Policy {
        @Override
        public long rank(int pid, long now) {
            return 0;
        }

        @Override
        public int quanta(int pid) {
            return 0;
        }
    }

    /** Multilevel feedback: using up a slice costs a level and doubles the next slice. Now and then all start afresh. */
    private record Feedback(Timing timing, int quantum) implements Policy {
        private static final int LOWEST_LEVEL = 2;
        private static final int QUANTA_BETWEEN_BOOSTS = 100;

        @Override
        public long rank(int pid, long now) {
            return timing.level[pid];
        }

        @Override
        public boolean preempts() {
            return true;
        }

        @Override
        public int quanta(int pid) {
            return 1 << timing.level[pid];
        }

        @Override
        public boolean sliceUsedUp(int pid, long now) {
            timing.level[pid] = Math.min(timing.level[pid] + 1, LOWEST_LEVEL);
            if (now - timing.lastBoost < (long) QUANTA_BETWEEN_BOOSTS * quantum) {
                return false;
            }
            timing.lastBoost = now;
            Arrays.fill(timing.level, 0);
            return true;
        }
    }

    /** Each process draws a random deadline. Any order can come up, yet no unlucky draw lasts for ever. */
    private record RandomOrder(Timing timing, int quantum) implements Policy {
        @Override
        public long rank(int pid, long now) {
            return now + (long) timing.random(0, 64 * timing.rank.length) * quantum / 16;
        }
    }
}

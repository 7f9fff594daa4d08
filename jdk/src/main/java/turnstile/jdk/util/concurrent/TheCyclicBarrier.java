package turnstile.jdk.util.concurrent;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import turnstile.jdk.Kernel;
import turnstile.jdk.Waits;

/** Stands for {@link java.util.concurrent.CyclicBarrier}. */
public class TheCyclicBarrier {
    private static final int TIMED_OUT = -1;

    private final int parties;
    private final @Nullable Runnable action;
    private Round round = new Round();

    public TheCyclicBarrier(int parties) {
        this(parties, null);
    }

    public TheCyclicBarrier(int parties, @Nullable Runnable action) {
        if (parties <= 0) {
            throw new IllegalArgumentException();
        }
        this.parties = parties;
        this.action = action;
    }

    public int getParties() {
        return parties;
    }

    public int getNumberWaiting() {
        Kernel.begin();
        try {
            return round.waiting;
        } finally {
            Kernel.end();
        }
    }

    public boolean isBroken() {
        Kernel.begin();
        try {
            return round.broken;
        } finally {
            Kernel.end();
        }
    }

    public void reset() {
        Kernel.begin();
        try {
            if (!round.full) {
                breakRound(round);
                round = new Round();
            }
        } finally {
            Kernel.end();
        }
    }

    public int await() throws InterruptedException, BrokenBarrierException {
        return arrive(0, null);
    }

    public int await(long timeout, TimeUnit unit)
            throws InterruptedException, BrokenBarrierException, TimeoutException {
        int index = arrive(timeout, unit);
        if (index == TIMED_OUT) {
            throw new TimeoutException();
        }
        return index;
    }

    private int arrive(long timeout, @Nullable TimeUnit unit) throws InterruptedException, BrokenBarrierException {
        Kernel.begin();
        try {
            // Nobody joins while the action runs.
            while (round.full) {
                Waits.blockUninterruptibly(this);
                Kernel.begin();
            }
            Round mine = round;
            if (mine.broken) {
                throw new BrokenBarrierException();
            }
            if (Thread.interrupted()) {
                breakRound(mine);
                throw new InterruptedException();
            }
            int index = parties - ++mine.waiting;
            if (index > 0) {
                return awaitOthers(mine, timeout, unit) ? index : TIMED_OUT;
            }
            if (action != null) {
                runAction(action, mine);
            }
            round = new Round();
            Kernel.wakeAll(this);
            return 0;
        } finally {
            Kernel.end();
        }
    }
    /** Starts and returns inside a step, but leaves it for the action. */
    private void runAction(Runnable task, Round mine) {
        mine.full = true;
        Kernel.end();
        boolean failed = true;
        try {
            task.run();
            failed = false;
        } finally {
            Kernel.begin();
            if (failed) {
                breakRound(mine);
            }
        }
    }

    private boolean awaitOthers(Round mine, long timeout, @Nullable TimeUnit unit)
            throws InterruptedException, BrokenBarrierException {
        while (true) {
            boolean interrupted = false;
            boolean inTime = true;
            try {
                if (mine.full) {
                    Waits.blockUninterruptibly(this);
                } else {
                    inTime = Patience.block(this, timeout, unit);
                }
            } catch (InterruptedException e) {
                interrupted = true;
            }
            Kernel.begin();
            boolean open = round == mine && !mine.full && !mine.broken;
            if (open && (interrupted || !inTime)) {
                breakRound(mine);
                if (interrupted) {
                    throw new InterruptedException();
                }
                return false;
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (mine.broken) {
                throw new BrokenBarrierException();
            }
            if (round != mine) {
                return true;
            }
        }
    }

    private void breakRound(Round which) {
        which.broken = true;
        which.full = false;
        which.waiting = 0;
        Kernel.wakeAll(this);
    }
}

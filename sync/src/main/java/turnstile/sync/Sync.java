package turnstile.sync;

import turnstile.hw.State;
import turnstile.isa.Program;
import turnstile.kernel.MutexCalls;
import turnstile.kernel.ProcessTable;
import turnstile.kernel.Scheduler;
import turnstile.kernel.SemaphoreCalls;
import turnstile.kernel.SleepQueues;
import turnstile.kernel.SyncModule;

/**
 * Installs mutexes and semaphores in a kernel. A condition needs no code of its own: it is a sleep queue, and {@code
 * wait} is a sleep that unlocks the mutex in the same step, followed by a lock.
 */
public final class Sync implements SyncModule {
    @Override
    public SemaphoreCalls semaphores(Program program, State state, SleepQueues queues) {
        return new Semaphores(program, state, queues);
    }

    @Override
    public MutexCalls mutexes(
            Program program, State state, SleepQueues queues, ProcessTable processes, Scheduler scheduler) {
        return new Mutexes(program, state, queues, processes, scheduler);
    }
}

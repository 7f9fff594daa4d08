package turnstile.kernel;

import turnstile.hw.State;
import turnstile.isa.Program;

/** Builds the semaphores and mutexes while the kernel boots, as a loadable module of a real kernel would. */
public interface SyncModule {
    SemaphoreCalls semaphores(Program program, State state, SleepQueues queues);

    MutexCalls mutexes(Program program, State state, SleepQueues queues, ProcessTable processes, Scheduler scheduler);
}

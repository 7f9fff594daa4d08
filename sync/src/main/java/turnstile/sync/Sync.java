package turnstile.sync;

import turnstile.hw.isa.Program;
import turnstile.kernel.Kernel;
import turnstile.kernel.Options;
import turnstile.kernel.Synchronizers;

/**
 * Boots a kernel with mutexes and semaphores installed. A condition needs no code of its own: it is a sleep queue,
 * and {@code wait} is a sleep that unlocks the mutex in the same step, followed by a lock.
 */
public final class Sync implements Synchronizers {
    private final Program program;
    private final Semaphores semaphores;
    private final Mutexes mutexes;

    private Sync(Kernel kernel) {
        program = kernel.program();
        semaphores = new Semaphores(kernel);
        mutexes = new Mutexes(kernel);
    }

    public static Kernel boot(Program program, Options options) {
        return new Kernel(program, options, Sync::new);
    }

    @Override
    public void down(int pid, int semaphore) {
        semaphores.down(pid, semaphore);
    }

    @Override
    public void up(int pid, int semaphore) {
        semaphores.up(pid, semaphore);
    }

    @Override
    public int count(int semaphore) {
        return semaphores.count(semaphore);
    }

    @Override
    public void lock(int pid, int mutex) {
        mutexes.lock(pid, mutex);
    }

    @Override
    public void unlock(int pid, int mutex) {
        mutexes.unlock(pid, mutex);
    }

    @Override
    public int owner(int mutex) {
        return mutexes.owner(mutex);
    }

    @Override
    public void updatePriority(int pid) {
        mutexes.updatePriority(pid);
    }

    @Override
    public void sleeperKilled(int object) {
        if (program.objects().get(object).kind().isSemaphore()) {
            semaphores.forgetSleeper(object);
        } else {
            mutexes.updateOwner(object);
        }
    }
}

/* Mutexes, conditions, and the other locks of pthreads. None of them is fair. */

#define DESTROYED (-1)

int pthread_mutexattr_init(pthread_mutexattr_t *a) { a->_kind = PTHREAD_MUTEX_DEFAULT; return 0; }
int pthread_mutexattr_destroy(pthread_mutexattr_t *a) { return 0; }
int pthread_mutexattr_settype(pthread_mutexattr_t *a, int kind) { a->_kind = kind; return 0; }
int pthread_mutexattr_gettype(const pthread_mutexattr_t *a, int *kind) { *kind = a->_kind; return 0; }
int pthread_mutexattr_setpshared(pthread_mutexattr_t *a, int shared) { return 0; }
int pthread_mutexattr_setprotocol(pthread_mutexattr_t *a, int protocol) { return 0; }

/* The kernel's mutex. The read is a plain one, so that setting up or destroying a mutex races with any use of it. */
static int mutex_of(pthread_mutex_t *m) {
    if (m->_kind == DESTROYED) FAIL("a mutex is used after pthread_mutex_destroy");
    return __bind("monitor", m);
}

int pthread_mutex_init(pthread_mutex_t *m, const pthread_mutexattr_t *a) {
    m->_kind = a ? a->_kind : PTHREAD_MUTEX_DEFAULT;
    m->_again = 0;
    if (__kernel("is_held", mutex_of(m))) FAIL("pthread_mutex_init of a mutex that is locked");
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *m) {
    if (m->_kind != DESTROYED && __kernel("is_held", mutex_of(m))) return EBUSY;
    m->_kind = DESTROYED;
    return 0;
}

/* A mutex of the default kind has no such case: its owner waits for itself. */
static int lock_again(pthread_mutex_t *m, int error) {
    if (m->_kind != PTHREAD_MUTEX_RECURSIVE) return error;
    m->_again++;
    return 0;
}

int pthread_mutex_lock(pthread_mutex_t *m) {
    int mutex = mutex_of(m);
    if (__owns(mutex) && m->_kind) return lock_again(m, EDEADLK);
    __kernel("mutex_lock", mutex);
    return 0;
}

int pthread_mutex_trylock(pthread_mutex_t *m) {
    int mutex = mutex_of(m);
    if (__owns(mutex) && m->_kind) return lock_again(m, EBUSY);
    return __kernel("try_lock", mutex) ? 0 : EBUSY;
}

int pthread_mutex_timedlock(pthread_mutex_t *m, const struct timespec *deadline) {
    if (pthread_mutex_trylock(m) == 0) return 0;
    __kernel("pause", cycles_until(deadline));
    return pthread_mutex_trylock(m) == 0 ? 0 : ETIMEDOUT;
}

int pthread_mutex_unlock(pthread_mutex_t *m) {
    int mutex = mutex_of(m);
    if (__owns(mutex) && m->_again) m->_again--;
    else __kernel("mutex_unlock", mutex);
    return 0;
}

/* Who spins for a lock gets it no sooner and no later than who sleeps for it. */
int pthread_spin_init(pthread_spinlock_t *lock, int shared) { return pthread_mutex_init(lock, NULL); }
int pthread_spin_destroy(pthread_spinlock_t *lock) { return 0; }
int pthread_spin_lock(pthread_spinlock_t *lock) { return pthread_mutex_lock(lock); }
int pthread_spin_trylock(pthread_spinlock_t *lock) { return pthread_mutex_trylock(lock); }
int pthread_spin_unlock(pthread_spinlock_t *lock) { return pthread_mutex_unlock(lock); }

int pthread_once(pthread_once_t *once, void (*routine)(void)) {
    pthread_mutex_lock(&once->_lock);
    if (!once->_done) routine();
    once->_done = 1;
    return pthread_mutex_unlock(&once->_lock);
}

/* Conditions. */

int pthread_condattr_init(pthread_condattr_t *a) { return 0; }
int pthread_condattr_destroy(pthread_condattr_t *a) { return 0; }
int pthread_condattr_setclock(pthread_condattr_t *a, clockid_t clock) { return 0; }
int pthread_condattr_setpshared(pthread_condattr_t *a, int shared) { return 0; }

static int condition_of(pthread_cond_t *c) {
    if (c->_destroyed) FAIL("a condition is used after pthread_cond_destroy");
    return __bind("wait_set", c);
}

int pthread_cond_init(pthread_cond_t *c, const pthread_condattr_t *a) {
    c->_destroyed = 0;
    if (__kernel("waiting", condition_of(c))) FAIL("pthread_cond_init of a condition on which a thread waits");
    return 0;
}

int pthread_cond_destroy(pthread_cond_t *c) {
    if (!c->_destroyed && __kernel("waiting", condition_of(c))) {
        FAIL("pthread_cond_destroy of a condition on which a thread waits, which hangs on Linux");
    }
    c->_destroyed = 1;
    return 0;
}

/* For each of the kernel's conditions, the mutex that threads wait with, plus one. */
quiet int mutex_of_condition[128];

/* Returns the kernel's mutex. */
static int begin_condition_wait(int condition, pthread_mutex_t *m) {
    int mutex = mutex_of(m);
    if (!__owns(mutex)) FAIL("it waits on a condition without holding the mutex");
    if (m->_again) FAIL("it waits on a condition with a recursive mutex that is locked more than once");
    mutex_of_condition[condition] = mutex + 1;
    begin_wait();
    return mutex;
}

/* A thread that is cancelled takes the mutex back first. */
static void end_condition_wait(pthread_mutex_t *m) {
    int cancelled = was_cancelled();
    pthread_mutex_lock(m);
    if (cancelled) act_on_cancel();
}

int pthread_cond_wait(pthread_cond_t *c, pthread_mutex_t *m) {
    int condition = condition_of(c);
    __kernel("sleep", condition, begin_condition_wait(condition, m));
    end_condition_wait(m);
    return 0;
}

int pthread_cond_timedwait(pthread_cond_t *c, pthread_mutex_t *m, const struct timespec *deadline) {
    int condition = condition_of(c);
    __timeout(cycles_until(deadline));
    int woken = __kernel("timed_wait", condition, begin_condition_wait(condition, m));
    end_condition_wait(m);
    return woken ? 0 : ETIMEDOUT;
}

/* Under the waiters' mutex nobody can tell just when it happens, so a search need not make it a step of its own. */
static int wake(pthread_cond_t *c, int all) {
    int condition = condition_of(c), mutex = mutex_of_condition[condition] - 1;
    int is_step = MAY_CANCEL || mutex < 0 || !__owns(mutex);
    if (is_step) __begin();
    if (all) __kernel("wakeup_all", condition);
    else __kernel("wakeup", condition);
    if (is_step) __end();
    return 0;
}

int pthread_cond_signal(pthread_cond_t *c) { return wake(c, 0); }
int pthread_cond_broadcast(pthread_cond_t *c) { return wake(c, 1); }

/* Locks for readers and writers. As on Linux, a reader gets in even while a writer waits. */

int pthread_rwlockattr_init(pthread_rwlockattr_t *a) { return 0; }
int pthread_rwlockattr_destroy(pthread_rwlockattr_t *a) { return 0; }
int pthread_rwlock_destroy(pthread_rwlock_t *lock) { return 0; }

int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *a) {
    lock->_writer = lock->_readers = 0;
    return 0;
}

/* How many locks the thread holds for reading. */
static __thread int read_locks;

/* The first lock that a thread holds for writing does not name it, so that twins stay alike for a search. */
#define UNNAMED (-1)
static __thread pthread_rwlock_t *first_write_lock;

static int is_writer(pthread_rwlock_t *lock) {
    return lock->_writer == UNNAMED ? first_write_lock == lock : lock->_writer == pthread_self();
}

static int take_rwlock(pthread_rwlock_t *lock, int writes, int waits) {
    for (;;) {
        __begin();
        if (!lock->_writer && !(writes && lock->_readers)) break;
        if (!waits || is_writer(lock)) {
            __end();
            return waits ? EDEADLK : EBUSY;
        }
        __kernel("sleep", __bind("queue", lock));
    }
    if (writes) {
        lock->_writer = first_write_lock ? pthread_self() : UNNAMED;
        if (!first_write_lock) first_write_lock = lock;
    } else {
        lock->_readers++;
        read_locks++;
    }
    __end();
    return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) { return take_rwlock(lock, 0, 1); }
int pthread_rwlock_wrlock(pthread_rwlock_t *lock) { return take_rwlock(lock, 1, 1); }
int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) { return take_rwlock(lock, 0, 0); }
int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) { return take_rwlock(lock, 1, 0); }

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
    __begin();
    if (is_writer(lock)) {
        lock->_writer = 0;
        if (first_write_lock == lock) first_write_lock = NULL;
    } else if (lock->_readers && read_locks) {
        lock->_readers--;
        read_locks--;
    } else {
        FAIL("pthread_rwlock_unlock of a lock that this thread does not hold");
    }
    if (!lock->_readers) __kernel("wakeup_all", __bind("queue", lock));
    __end();
    return 0;
}

/* Barriers. */

int pthread_barrierattr_init(pthread_barrierattr_t *a) { return 0; }
int pthread_barrierattr_destroy(pthread_barrierattr_t *a) { return 0; }
int pthread_barrier_destroy(pthread_barrier_t *b) { return 0; }

int pthread_barrier_init(pthread_barrier_t *b, const pthread_barrierattr_t *a, unsigned parties) {
    if (parties == 0) return EINVAL;
    b->_parties = parties;
    b->_arrived = 0;
    return 0;
}

int pthread_barrier_wait(pthread_barrier_t *b) {
    __begin();
    if (!b->_parties) FAIL("a barrier is used before pthread_barrier_init");
    if (++b->_arrived < b->_parties) {
        __kernel("sleep", __bind("queue", b));
        return 0;
    }
    b->_arrived = 0;
    __kernel("wakeup_all", __bind("queue", b));
    __end();
    return PTHREAD_BARRIER_SERIAL_THREAD;
}

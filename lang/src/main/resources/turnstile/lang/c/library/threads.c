/* A thread takes one of the machine's dormant processes when it is created, and keeps it. */

#define SLOTS 110
#define KEYS 16

struct cleanup {
    void (*routine)(void *);
    void *argument;
    struct cleanup *earlier;
};

/* By pid. Stories find a thread's name and argument here. */
quiet struct thread {
    void *(*start)(void *);
    void *argument;
    void *result;
    struct cleanup *cleanups;
    int detached;
    int cancelled;
    int uncancellable;
    int cancellable_wait;
} __threads[SLOTS + 1];

quiet int created;
static __thread int own_errno;

#define self __threads[__pid()]

int *__errno_location(void) { return &own_errno; }

static int failure(int error) {
    errno = error;
    return -1;
}

void __run_thread(void) {
    pthread_exit(self.start(self.argument));
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int detached = attributes && attributes->_detached;
    __begin();
    if (created == SLOTS) __exceed(__literal("the program starts more than 110 threads"));
    int pid = ++created;
    __threads[pid].start = start;
    __threads[pid].argument = argument;
    __threads[pid].detached = detached;
    *thread = pid + 1;
    __kernel("spawn", pid);
    __end();
    return 0;
}

void pthread_exit(void *result) {
    __clean_up();
    self.result = result;
    __halt();
}

pthread_t pthread_self(void) { return __pid() + 1; }

int pthread_equal(pthread_t a, pthread_t b) { return a == b; }

static int pid_of(pthread_t thread) {
    if (thread < 1 || thread > SLOTS + 1 || (thread > 1 && !__threads[thread - 1].start)) {
        FAIL("this pthread_t stands for no thread; pthread_create has not set it");
    }
    return thread - 1;
}

static int is_detached(int pid) {
    if (__reaches("pthread_detach")) __begin();
    int detached = __threads[pid].detached;
    __end();
    return detached;
}

int pthread_join(pthread_t thread, void **result) {
    int pid = pid_of(thread);
    if (pid == __pid()) return EDEADLK;
    if (is_detached(pid)) return EINVAL;
    begin_wait();
    __kernel("join", pid);
    if (was_cancelled()) act_on_cancel();
    if (result) *result = __threads[pid].result;
    return 0;
}

int pthread_detach(pthread_t thread) {
    __begin();
    __threads[pid_of(thread)].detached = 1;
    __end();
    return 0;
}

int sched_yield(void) {
    __kernel("yield");
    return 0;
}

int pthread_yield(void) { return sched_yield(); }

/* Cancellation. It is deferred: a thread ends at its next wait, sleep or output. Without pthread_cancel it costs nothing. */

#define MAY_CANCEL __reaches("pthread_cancel")

int pthread_cancel(pthread_t thread) {
    __begin();
    int pid = pid_of(thread);
    __threads[pid].cancelled = 1;
    __remark("cancels a thread");
    if (__threads[pid].cancellable_wait && __kernel("disturb", pid)) __threads[pid].cancellable_wait = -1;
    __end();
    return 0;
}

static void act_on_cancel(void) {
    self.uncancellable = 1;
    __remark("is cancelled");
    pthread_exit(PTHREAD_CANCELED);
}

/* Begins a step, unless the thread is to end. */
static void begin_cancellation_point(void) {
    __begin();
    if (self.cancelled && !self.uncancellable) {
        __end();
        act_on_cancel();
    }
}

void pthread_testcancel(void) {
    if (MAY_CANCEL) {
        begin_cancellation_point();
        __end();
    }
}

/* Comes before a wait, out of which pthread_cancel may take the thread. */
static void begin_wait(void) {
    if (MAY_CANCEL) {
        begin_cancellation_point();
        self.cancellable_wait = !self.uncancellable;
    }
}

static int was_cancelled(void) {
    if (!MAY_CANCEL) return 0;
    int disturbed = self.cancellable_wait < 0;
    self.cancellable_wait = 0;
    return disturbed;
}

int pthread_setcancelstate(int state, int *old) {
    if (old) *old = self.uncancellable;
    self.uncancellable = state;
    return 0;
}

int pthread_setcanceltype(int type, int *old) {
    if (MAY_CANCEL && type == PTHREAD_CANCEL_ASYNCHRONOUS) __refuse(__literal("PTHREAD_CANCEL_ASYNCHRONOUS"));
    if (old) *old = PTHREAD_CANCEL_DEFERRED;
    return 0;
}

void pthread_cleanup_push(void (*routine)(void *), void *argument) {
    struct cleanup *cleanup = malloc(sizeof *cleanup);
    cleanup->routine = routine;
    cleanup->argument = argument;
    cleanup->earlier = self.cleanups;
    self.cleanups = cleanup;
}

void pthread_cleanup_pop(int execute) {
    struct cleanup *cleanup = self.cleanups;
    self.cleanups = cleanup->earlier;
    if (execute) cleanup->routine(cleanup->argument);
}

/* Data of each thread. */

quiet int keys;
quiet void (*destructors[KEYS])(void *);
static __thread void **specific;

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
    __begin();
    if (keys == KEYS) __exceed(__literal("the program creates more than 16 keys"));
    destructors[keys] = destructor;
    *key = keys++;
    __end();
    return 0;
}

int pthread_key_delete(pthread_key_t key) { return 0; }

int pthread_setspecific(pthread_key_t key, const void *value) {
    if (!specific) specific = malloc(KEYS * sizeof *specific);
    specific[key] = value;
    return 0;
}

void *pthread_getspecific(pthread_key_t key) { return specific ? specific[key] : NULL; }

/* What a thread does before it ends. */
void __clean_up(void) {
    while (__reaches("pthread_cleanup_push") && self.cleanups) {
        struct cleanup *cleanup = self.cleanups;
        self.cleanups = cleanup->earlier;
        cleanup->routine(cleanup->argument);
    }
    for (int key = 0; __reaches("pthread_setspecific") && specific && key < KEYS; key++) {
        void *value = specific[key];
        specific[key] = NULL;
        if (value && destructors[key]) destructors[key](value);
    }
}

/* Attributes. Only the detach state matters: Linux lets an ordinary user set no priorities. */

int pthread_attr_init(pthread_attr_t *a) {
    a->_detached = a->_policy = a->_priority = a->_scope = 0;
    a->_stack = 8 << 20;
    return 0;
}

int pthread_attr_destroy(pthread_attr_t *a) { return 0; }
int pthread_attr_setdetachstate(pthread_attr_t *a, int state) { a->_detached = state; return 0; }
int pthread_attr_getdetachstate(const pthread_attr_t *a, int *state) { *state = a->_detached; return 0; }
int pthread_attr_setstacksize(pthread_attr_t *a, size_t size) { a->_stack = size; return 0; }
int pthread_attr_getstacksize(const pthread_attr_t *a, size_t *size) { *size = a->_stack; return 0; }
int pthread_attr_setscope(pthread_attr_t *a, int scope) { a->_scope = scope; return 0; }
int pthread_attr_getscope(const pthread_attr_t *a, int *scope) { *scope = a->_scope; return 0; }
int pthread_attr_setschedpolicy(pthread_attr_t *a, int policy) { a->_policy = policy; return 0; }
int pthread_attr_getschedpolicy(const pthread_attr_t *a, int *policy) { *policy = a->_policy; return 0; }
int pthread_attr_setschedparam(pthread_attr_t *a, const struct sched_param *p) { a->_priority = p->sched_priority; return 0; }
int pthread_attr_getschedparam(const pthread_attr_t *a, struct sched_param *p) { p->sched_priority = a->_priority; return 0; }
int pthread_attr_setinheritsched(pthread_attr_t *a, int inherit) { return 0; }
int pthread_setconcurrency(int level) { return 0; }
int pthread_setname_np(pthread_t thread, const char *name) { return 0; }

package turnstile.check;

import java.util.Random;
import java.util.function.Supplier;

/** Writes C and Java programs whose threads run the same code, and are alike, nearly alike or not. */
final class RandomTwins {
    private final Random random;

    RandomTwins(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    String inC() {
        return """
                #include <assert.h>
                #include <pthread.h>
                #include <semaphore.h>
                #include <stdio.h>
                #include <stdlib.h>
                #include <unistd.h>
                #define N %d
                #define L pthread_mutex_lock(&m);
                #define U pthread_mutex_unlock(&m);
                int v, go, last = -1, own[N], ids[N]; int *kept; sem_t s, t; pthread_mutex_t m; pthread_cond_t c; pthread_rwlock_t rw;
                pthread_t threads[N], other, holder; __thread int mine;
                void *work(void *p) { int id = *(int *) p; void *result = 0; %s return result; }
                void *help(void *p) { %s return 0; }
                int main() {
                  void *result; sem_init(&s, 0, %d); sem_init(&t, 0, 0); %s
                  for (int i = 0; i < N; i++) { ids[i] = i; int *block = malloc(4); *block = i; pthread_create(&threads[i], 0, work, %s); %s }
                  %s
                  %s
                }
                """.formatted(
                        2 + random.nextInt(5) / 2 % 2,
                        body(this::statementInC),
                        pick(
                                "sem_post(&t);",
                                "L go = 1; pthread_cond_broadcast(&c); U",
                                "for (;;) { L go = !go; U }",
                                "sem_wait(&t); pthread_join(threads[0], 0); sem_post(&t);",
                                "L assert(own[1] != 2); U",
                                "L v++; U"),
                        1 + random.nextInt(2),
                        rarely(3, "pthread_create(&other, 0, help, 0);"),
                        pick("&ids[i]", "&ids[i]", "&ids[i]", "block", "block", "&ids[0]", pick("&i", "&ids[i / 2]")),
                        rarely(6, "sleep(1);", "v = 0;", "sem_post(&t);", "own[0] = 1;", "go = i;", "getchar();"),
                        joinsInC(),
                        pick(
                                "",
                                "assert(v != 2);",
                                "assert(own[0] == own[1]);",
                                "assert(last != 0);",
                                "pthread_mutex_destroy(&m);",
                                "pthread_exit(0);",
                                "for (int i = 0; i < 3; i++) free(malloc(4)); assert(!kept || *kept == 7);"));
    }

    private String joinsInC() {
        String before = rarely(
                2,
                "sem_post(&t);",
                "L go = 1; pthread_cond_broadcast(&c); U",
                "ids[1] = 0;",
                "assert(!own[0]);",
                "pthread_cancel(threads[0]);",
                "for (int i = 0; i < 3; i++) free(malloc(4));");
        String all = "for (int i = 0; i < N; i++) { pthread_join(threads[%s], &result); %s }"
                .formatted(
                        pick("i", "i", "N - 1 - i"),
                        rarely(
                                2,
                                "sem_post(&t);",
                                "assert((long) result != 1 || i == 1);",
                                "assert(own[i] != 2);",
                                "own[i] = ids[i] = 5;",
                                "getchar();",
                                "pthread_cancel(threads[N - 1]);",
                                "printf(\"%d\", v);",
                                "L go = 1; pthread_cond_signal(&c); U"));
        return before + " " + pick(all, all, all, all, "pthread_join(threads[1], 0);", "");
    }

    private String statementInC() {
        return random.nextInt(5) > 0
                ? pick(
                        "L v++; U",
                        "L v = !v; printf(\"%d\", id); U",
                        "sem_wait(&s); L v++; U sem_post(&s);",
                        "sem_wait(&s); go++; go--; sem_post(&s);",
                        "sem_wait(&t);",
                        "sem_post(&t);",
                        "L if (v++) sem_post(&t); else { U sem_wait(&t); L } U",
                        "L if (!v++) { U sem_wait(&t); L } U",
                        "L " + pick("if", "while") + " (!go) pthread_cond_wait(&c, &m); U",
                        "L go = 1; pthread_cond_signal(&c); U",
                        "L own[id] = ++v; U",
                        "own[id]++;",
                        "mine += id; sleep(1);",
                        "result = (void *) (long) id;",
                        "for (int k = 0; k < 2; k++) { int *q = malloc(4); *q = id; L v ^= 1; U assert(*q == id); free(q); }",
                        "if (!pthread_mutex_trylock(&m)) { v++; U }",
                        "for (int seen = 0; !seen;) { L seen = go; U }",
                        "if (rand() % 2) { L v++; U }")
                : pick(
                        "L last = id; U",
                        "L if (v++ == 1) last = id; U",
                        "if (id == 1) sem_post(&t);",
                        "L assert(!(id == 1 && v == 1)); v++; U",
                        "L own[(id + 1) % N]++; U",
                        "L holder = pthread_self(); U L assert(holder == pthread_self() || v); U",
                        "L if (v++ == N - 1) assert(own[0] <= own[1]); U",
                        "L if (!kept) { kept = malloc(4); *kept = 7; } U",
                        "pthread_detach(pthread_self());",
                        "L if (v++ == 1) exit(0); U",
                        "L assert(getchar() != 'b' || v); U",
                        "pthread_rwlock_wrlock(&rw); go = 1; pthread_rwlock_unlock(&rw);",
                        "v++;");
    }

    String inJava() {
        return """
                import java.util.*;
                import java.util.concurrent.*;
                import java.util.concurrent.atomic.*;
                public class Main {
                  static final int N = %d;
                  static int v, last = -1; static boolean go; static volatile boolean stop; static Object kept;
                  static final Thread boss = Thread.currentThread(); static final Worker[] all = new Worker[N];
                  static final Object m = new Object(); static final Semaphore s = new Semaphore(1, %b), t = new Semaphore(0);
                  static final AtomicInteger tickets = new AtomicInteger();
                  static final CyclicBarrier barrier = new CyclicBarrier(2);
                  static class Worker extends Thread {
                    final int id; int own; List<Integer> notes;
                    Worker(int id) { this.id = id; }
                    public void run() { try { work(); } catch (Exception e) { own = -1; } }
                    void work() throws Exception { %s }
                  }
                  public static void main(String[] args) throws Exception {
                    for (int i = 0; i < N; i++) all[i] = new Worker(i);
                    for (int i = 0; i < N; i++) { %s all[i].start(); %s }
                    %s
                    for (Worker w : all) { %s %s }
                    %s
                  }
                }
                """.formatted(
                        2 + random.nextInt(2),
                        random.nextBoolean(),
                        body(this::statementInJava),
                        rarely(4, "all[i].setDaemon(true);", "all[i].setDaemon(i > 0);"),
                        rarely(8, "Thread.sleep(1);", "v = 0;", "all[0].own = 1;", "boss.setPriority(7);"),
                        rarely(
                                2,
                                "t.release();",
                                "stop = true;",
                                "synchronized (m) { go = true; m.notifyAll(); }",
                                "all[1].interrupt();",
                                "assert all[0].isAlive();"),
                        pick("w.join();", "w.join();", "w.join();", "w.join();", "w.join(5);", ""),
                        rarely(
                                2,
                                "t.release();",
                                "assert w.own != 2;",
                                "boss.setPriority(7);",
                                "assert w.notes == null || w.notes.get(0) == w.id;"),
                        pick("", "assert v != 2;", "assert last != 0;", "assert all[0].own <= all[1].own;"));
    }

    private String statementInJava() {
        return random.nextInt(5) > 0
                ? pick(
                        "synchronized (m) { v++; }",
                        "synchronized (m) { own = ++v; }",
                        "s.acquire(); v = 1 - v; s.release();",
                        "t.acquire();",
                        "t.release();",
                        "if (t.tryAcquire(1, TimeUnit.SECONDS)) own++;",
                        "if (tickets.getAndIncrement() == 0) t.acquire();",
                        "synchronized (m) { while (!go) m.wait(); }",
                        "synchronized (m) { go = true; m.notify(); }",
                        "while (!stop) { Thread.sleep(1); }",
                        "notes = new ArrayList<>(); notes.add(id); notes = new ArrayList<>(notes);",
                        "System.out.println(getName() + id); own++;",
                        "barrier.await();")
                : pick(
                        "synchronized (m) { last = id; }",
                        "synchronized (this) { own++; }",
                        "synchronized (m) { if (v++ == N - 1) assert boss.getPriority() == 5; }",
                        "synchronized (m) { if (v++ == N - 1) boss.interrupt(); }",
                        "all[N - 1].join(1); assert all[N - 1].isAlive() || v > 0;",
                        "if (id == 0) t.release();",
                        "synchronized (m) { if (v++ == 1) kept = this; }",
                        "synchronized (m) { assert kept != Thread.currentThread(); kept = new Object(); }",
                        "v++;");
    }

    private String body(Supplier<String> statement) {
        String body = statement.get() + " " + (random.nextBoolean() ? statement.get() : "");
        return random.nextInt(6) == 0 ? "for (int round = 0; round < 2; round++) { " + body + " }" : body;
    }

    private String rarely(int oneIn, String... choices) {
        return random.nextInt(oneIn) == 0 ? pick(choices) : "";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

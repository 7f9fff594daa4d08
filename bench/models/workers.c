/* N threads add to a counter under a mutex, and each notes its own rounds. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

#ifndef N
#define N 12
#endif
#define ROUNDS 3

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
int total;
int rounds[N];

void *work(void *argument) {
    int id = *(int *) argument;
    for (int i = 0; i < ROUNDS; i++) {
        pthread_mutex_lock(&mutex);
        printf("worker %d makes it %d\n", id, ++total);
        pthread_mutex_unlock(&mutex);
        rounds[id]++;
    }
    return NULL;
}

int main(void) {
    pthread_t threads[N];
    int ids[N];
    for (int i = 0; i < N; i++) {
        ids[i] = i;
        pthread_create(&threads[i], NULL, work, &ids[i]);
    }
    for (int i = 0; i < N; i++) {
        pthread_join(threads[i], NULL);
        assert(rounds[i] == ROUNDS);
    }
    assert(total == N * ROUNDS);
}

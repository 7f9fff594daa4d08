#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H
#include <stddef.h>
#include <stdint.h>
typedef long ssize_t, off_t, time_t, clock_t, suseconds_t;
typedef int pid_t, key_t, clockid_t;
typedef unsigned uint, u_int, useconds_t, mode_t, uid_t, socklen_t, u_int32_t;
typedef unsigned short ushort;
typedef unsigned char u_char, u_int8_t;
typedef unsigned long ulong, u_long, u_int64_t;

typedef struct __fd_set { long _bits[16]; } fd_set;
struct timespec { time_t tv_sec; long tv_nsec; };
struct timeval { time_t tv_sec; suseconds_t tv_usec; };

/* A thread's pid plus one. */
typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef struct __pthread_attr_t { int _detached, _policy, _priority, _scope; size_t _stack; } pthread_attr_t;
typedef struct __pthread_mutexattr_t { int _kind; } pthread_mutexattr_t;
typedef struct __attribute_t { int _unused; } pthread_condattr_t, pthread_rwlockattr_t, pthread_barrierattr_t;

/* Each of these borrows a kernel object, which goes by the address of its first word. The sizes are those of Linux. */
typedef struct __pthread_mutex_t { int _kind, _again; long _unused[4]; } pthread_mutex_t;
typedef struct __pthread_cond_t { int _destroyed; long _unused[5]; } pthread_cond_t;
typedef struct __pthread_rwlock_t { int _writer, _readers; long _unused[6]; } pthread_rwlock_t;
typedef struct __pthread_barrier_t { int _parties, _arrived; long _unused[3]; } pthread_barrier_t;
typedef pthread_mutex_t pthread_spinlock_t;
typedef struct __pthread_once_t { pthread_mutex_t _lock; int _done; } pthread_once_t;
#endif

/** Mutexes and semaphores, built on the kernel's sleep queues. Internal: may change in any release. */
@NullMarked
package turnstile.sync;

import org.jspecify.annotations.NullMarked;

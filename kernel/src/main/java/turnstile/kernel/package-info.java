/**
 * The kernel: processes, sleep queues and system calls, and the moves that can happen next.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.kernel;

import org.jspecify.annotations.NullMarked;

/**
 * The kernel: process control blocks, traps and system calls, interrupts, the scheduler, and sleep and wakeup.
 * docs/kernel.md is a guided reading of it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.kernel;

import org.jspecify.annotations.NullMarked;

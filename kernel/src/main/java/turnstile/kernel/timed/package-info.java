/**
 * Runs in time: the clock, the scheduler and its policies, and the actions that drive a run.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.kernel.timed;

import org.jspecify.annotations.NullMarked;

/**
 * Drives the machine: the moves that can happen next, runs in time, and what a person can do to one.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim;

import org.jspecify.annotations.NullMarked;

/**
 * The names of what can be claimed of a program and of what can go wrong, which runs, traces and searches share.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim.verdict;

import org.jspecify.annotations.NullMarked;

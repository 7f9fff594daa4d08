/**
 * The exhaustive search. It knows a transition system over a flat state, and nothing of programs.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.search;

import org.jspecify.annotations.NullMarked;

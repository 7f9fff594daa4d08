/**
 * Looks for a violation by random runs, where a program is too large to search. It can refute, but never prove.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.hunt;

import org.jspecify.annotations.NullMarked;

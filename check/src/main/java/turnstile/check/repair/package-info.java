/**
 * Finds the cause of a violation by experiment: it makes small changes to the source, and searches each again.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.repair;

import org.jspecify.annotations.NullMarked;

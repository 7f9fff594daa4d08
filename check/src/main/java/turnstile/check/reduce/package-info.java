/**
 * Finds out from a program's code how its search can be made smaller without changing a verdict.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.reduce;

import org.jspecify.annotations.NullMarked;

/**
 * Retells a run in source lines and variable names, and says what went wrong in it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.story;

import org.jspecify.annotations.NullMarked;

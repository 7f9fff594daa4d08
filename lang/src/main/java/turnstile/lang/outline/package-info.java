/**
 * The statements of a source file in a form that is the same for every language, and edits to its text.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.lang.outline;

import org.jspecify.annotations.NullMarked;

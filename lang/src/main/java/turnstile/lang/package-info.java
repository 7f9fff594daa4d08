/**
 * Turns a file, its imports and the command line's replacements into a program.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.lang;

import org.jspecify.annotations.NullMarked;

/**
 * A run that can be steered and taken back, and the commands and views that work on it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.shell.session;

import org.jspecify.annotations.NullMarked;

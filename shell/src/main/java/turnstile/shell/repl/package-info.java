/** The interactive shell, on JLine. Internal: may change in any release. */
@NullMarked
package turnstile.shell.repl;

import org.jspecify.annotations.NullMarked;

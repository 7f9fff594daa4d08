/** The entry point of the command line. Internal: may change in any release. */
@NullMarked
package turnstile.shell;

import org.jspecify.annotations.NullMarked;

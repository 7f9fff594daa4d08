/** The terminal and the files that commands write. Internal: may change in any release. */
@NullMarked
package turnstile.shell.io;

import org.jspecify.annotations.NullMarked;

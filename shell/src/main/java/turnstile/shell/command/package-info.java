/** The commands of the command line, and the options that they share. Internal: may change in any release. */
@NullMarked
package turnstile.shell.command;

import org.jspecify.annotations.NullMarked;

/**
 * How a machine is set up. Each option is read and checked here, wherever the user wrote it.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.isa.options;

import org.jspecify.annotations.NullMarked;

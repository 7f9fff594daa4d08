/**
 * The bundled programs, labs and assignments, and the catalogue that finds them.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.apps;

import org.jspecify.annotations.NullMarked;

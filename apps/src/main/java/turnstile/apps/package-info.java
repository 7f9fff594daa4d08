/** The bundled programs, labs and assignments, and the catalogue that finds them. Internal: may change in any release. */
@NullMarked
package turnstile.apps;

import org.jspecify.annotations.NullMarked;

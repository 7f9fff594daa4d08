/** The bundled labs. Internal: may change in any release. */
@NullMarked
package turnstile.apps.labs;

import org.jspecify.annotations.NullMarked;

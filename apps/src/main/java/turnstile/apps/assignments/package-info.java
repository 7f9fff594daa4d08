/** The bundled assignments, and the exports of a class's submissions. Internal: may change in any release. */
@NullMarked
package turnstile.apps.assignments;

import org.jspecify.annotations.NullMarked;

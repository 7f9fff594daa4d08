/** The public Java API: the one package that keeps working from release to release. */
@NullMarked
package turnstile.api;

import org.jspecify.annotations.NullMarked;

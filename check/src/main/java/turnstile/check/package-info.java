/** Checks a program's properties over every run. Internal: may change in any release. */
@NullMarked
package turnstile.check;

import org.jspecify.annotations.NullMarked;

/** Runs and searches programs in the OSTEP dialect. Internal: may change in any release. */
@NullMarked
package turnstile.check.ostep;

import org.jspecify.annotations.NullMarked;

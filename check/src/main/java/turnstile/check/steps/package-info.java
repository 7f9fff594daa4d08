/**
 * Joins the steps that need not be interleaved into one edge of the search.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.steps;

import org.jspecify.annotations.NullMarked;

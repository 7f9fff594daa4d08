/**
 * Writes down what each step of a run did.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim.record;

import org.jspecify.annotations.NullMarked;

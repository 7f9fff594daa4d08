/**
 * Writes down what each step of a run did, and what the kernel did meanwhile.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim.record;

import org.jspecify.annotations.NullMarked;

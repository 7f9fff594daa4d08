/**
 * Runs a program of the OSTEP homework as its own simulator would.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim.ostep;

import org.jspecify.annotations.NullMarked;

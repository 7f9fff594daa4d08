/**
 * Observers of a timed run: statistics, the timeline of the cores, and detectors.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.sim.watch;

import org.jspecify.annotations.NullMarked;

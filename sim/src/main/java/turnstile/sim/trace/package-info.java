/** Saved runs: the trace, its file format and its replay. Internal: may change in any release. */
@NullMarked
package turnstile.sim.trace;

import org.jspecify.annotations.NullMarked;

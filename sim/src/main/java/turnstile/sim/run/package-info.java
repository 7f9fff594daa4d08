/** One timed run of a program, from its start to its outcome. Internal: may change in any release. */
@NullMarked
package turnstile.sim.run;

import org.jspecify.annotations.NullMarked;

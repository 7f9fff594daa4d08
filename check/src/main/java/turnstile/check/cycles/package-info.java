/** Finds the endless runs of a state graph that are fair. Internal: may change in any release. */
@NullMarked
package turnstile.check.cycles;

import org.jspecify.annotations.NullMarked;

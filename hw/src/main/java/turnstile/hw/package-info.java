/** The simulated hardware: cores, memory, the interrupt controller and devices. Internal: may change in any release. */
@NullMarked
package turnstile.hw;

import org.jspecify.annotations.NullMarked;

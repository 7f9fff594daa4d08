/**
 * The instruction set, and the program image that front ends produce and the machine loads.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.isa;

import org.jspecify.annotations.NullMarked;

/**
 * Assembly text to program image and back, and the rules that every image keeps.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.isa.asm;

import org.jspecify.annotations.NullMarked;

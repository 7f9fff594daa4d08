/** The compiler of the .turn language, from syntax tree to machine code. Internal: may change in any release. */
@NullMarked
package turnstile.lang.turn;

import org.jspecify.annotations.NullMarked;

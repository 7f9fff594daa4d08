/** The grammar of the .turn language: its syntax tree and its parser. Internal: may change in any release. */
@NullMarked
package turnstile.lang.turn.syntax;

import org.jspecify.annotations.NullMarked;

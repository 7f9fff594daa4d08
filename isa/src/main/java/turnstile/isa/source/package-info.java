/** Users' text: reading it, pointing into it, and saying what is wrong with it. Internal: may change in any release. */
@NullMarked
package turnstile.isa.source;

import org.jspecify.annotations.NullMarked;

/** Users' text: reading it, pointing into it, and saying what is wrong with it. Internal: may change in any release. */
@NullMarked
package turnstile.hw.source;

import org.jspecify.annotations.NullMarked;

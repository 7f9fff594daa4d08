/** Judges submissions against an assignment, over every interleaving. Internal: may change in any release. */
@NullMarked
package turnstile.grade;

import org.jspecify.annotations.NullMarked;

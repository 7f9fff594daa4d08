/** Benchmarks of the interpreter. Internal: may change in any release. */
@NullMarked
package turnstile.bench;

import org.jspecify.annotations.NullMarked;

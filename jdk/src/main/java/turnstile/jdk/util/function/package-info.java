/** Stand-ins for {@code java.util.function}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.function;

import org.jspecify.annotations.NullMarked;

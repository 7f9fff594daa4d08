/** Stand-ins for {@code java.time}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.time;

import org.jspecify.annotations.NullMarked;

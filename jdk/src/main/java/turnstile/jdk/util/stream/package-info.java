/** Stand-ins for {@code java.util.stream}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.stream;

import org.jspecify.annotations.NullMarked;

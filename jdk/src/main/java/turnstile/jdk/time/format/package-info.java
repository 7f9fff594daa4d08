/** Stand-ins for {@code java.time.format}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.time.format;

import org.jspecify.annotations.NullMarked;

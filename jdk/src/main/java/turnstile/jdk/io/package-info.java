/** Stand-ins for {@code java.io}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.io;

import org.jspecify.annotations.NullMarked;

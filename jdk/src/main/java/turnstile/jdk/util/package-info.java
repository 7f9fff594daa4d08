/** Stand-ins for {@code java.util}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util;

import org.jspecify.annotations.NullMarked;

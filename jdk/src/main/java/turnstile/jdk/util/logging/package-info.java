/** Stand-ins for {@code java.util.logging}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.logging;

import org.jspecify.annotations.NullMarked;

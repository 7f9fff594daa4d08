/** Stand-ins for {@code java.util.concurrent}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.concurrent;

import org.jspecify.annotations.NullMarked;

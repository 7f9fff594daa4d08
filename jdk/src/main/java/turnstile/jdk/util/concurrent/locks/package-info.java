/** Stand-ins for {@code java.util.concurrent.locks}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.concurrent.locks;

import org.jspecify.annotations.NullMarked;

/** Stand-ins for {@code java.util.concurrent.atomic}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.util.concurrent.atomic;

import org.jspecify.annotations.NullMarked;

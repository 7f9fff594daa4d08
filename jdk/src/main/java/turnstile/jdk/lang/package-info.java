/** Stand-ins for {@code java.lang}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.lang;

import org.jspecify.annotations.NullMarked;

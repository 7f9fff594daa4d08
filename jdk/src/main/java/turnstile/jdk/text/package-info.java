/** Stand-ins for {@code java.text}. Internal: may change in any release. */
@NullMarked
package turnstile.jdk.text;

import org.jspecify.annotations.NullMarked;

/** The page that steps through a run. Internal: may change in any release. */
@NullMarked
package turnstile.shell.html;

import org.jspecify.annotations.NullMarked;

/** Results as text and as JSON. Internal: may change in any release. */
@NullMarked
package turnstile.shell.report;

import org.jspecify.annotations.NullMarked;

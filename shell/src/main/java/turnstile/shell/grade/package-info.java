/** The grade command and its reports. Internal: may change in any release. */
@NullMarked
package turnstile.shell.grade;

import org.jspecify.annotations.NullMarked;

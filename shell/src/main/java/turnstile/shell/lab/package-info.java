/** Labs: shell commands with narration and expectations. Internal: may change in any release. */
@NullMarked
package turnstile.shell.lab;

import org.jspecify.annotations.NullMarked;

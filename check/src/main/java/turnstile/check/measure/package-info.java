/** A lock's waiting bounds and costs, computed from the state graph. Internal: may change in any release. */
@NullMarked
package turnstile.check.measure;

import org.jspecify.annotations.NullMarked;

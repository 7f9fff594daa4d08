/**
 * The typed intermediate form of real programs, and its lowering to instructions. It knows no source language.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.lang.ir;

import org.jspecify.annotations.NullMarked;

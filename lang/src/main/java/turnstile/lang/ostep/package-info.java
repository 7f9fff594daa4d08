/**
 * The assembly dialect of the OSTEP homework simulator, translated for our machine.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.lang.ostep;

import org.jspecify.annotations.NullMarked;

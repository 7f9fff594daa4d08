/**
 * Symmetry for the threads of Java and C. Threads that have behaved alike so far are twins, and a search need not know
 * which is which until the program tells them apart. Begin with {@link turnstile.check.twins.TwinModel}.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.check.twins;

import org.jspecify.annotations.NullMarked;

/**
 * Translates a student's Java class into a .turn module. The class is compiled and read, but never run.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.grade.java;

import org.jspecify.annotations.NullMarked;

/**
 * Finds each student's files in what a course platform exports.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.grade.export;

import org.jspecify.annotations.NullMarked;

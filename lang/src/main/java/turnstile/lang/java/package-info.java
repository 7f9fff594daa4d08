/**
 * The front end for Java: javac's bytecode, with the library of the jdk module, goes to the intermediate form.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package turnstile.lang.java;

import org.jspecify.annotations.NullMarked;

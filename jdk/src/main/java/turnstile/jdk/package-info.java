/** The class library that is compiled along with a Java program and runs on the simulated machine. The loader renames {@code turnstile.jdk.P.TheX} to {@code java.P.X} and gives it the interfaces of the real class; other classes are helpers. Internal: may change in any release. */
@NullMarked
package turnstile.jdk;

import org.jspecify.annotations.NullMarked;

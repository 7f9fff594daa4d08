package turnstile.jdk;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a field that no thread changes while another depends on it. An access to it is no step, and cannot race. */
@Target(ElementType.FIELD)
public @interface Quiet {}

package turnstile.lang.ir;

import turnstile.isa.ClassLayout;

/** A variable of one {@link Procedure}. Booleans and chars are ints here. */
public record Var(int number, ClassLayout.Type type) {
    public boolean isReference() {
        return type == ClassLayout.Type.REFERENCE;
    }
}

package turnstile.jdk.lang;

import turnstile.jdk.Kernel;

public final class TheStringBuffer extends TheAbstractStringBuilder {
    public TheStringBuffer() {}

    public TheStringBuffer(int capacity) {}

    public TheStringBuffer(String text) {
        add(text);
    }

    @Override
    Object add(String more) {
        Kernel.begin();
        super.add(more);
        Kernel.end();
        return this;
    }

    @Override
    public String toString() {
        Kernel.begin();
        String text = super.toString();
        Kernel.end();
        return text;
    }
}

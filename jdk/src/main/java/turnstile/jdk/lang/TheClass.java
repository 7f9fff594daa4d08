package turnstile.jdk.lang;

import turnstile.jdk.Kernel;

/** Only its name: there is no reflection. */
public final class TheClass {
    private TheClass() {}

    public String getName() {
        return Kernel.nameOfType(this);
    }

    public String getSimpleName() {
        return getName().replaceFirst(".*[.$]\\d*", "");
    }

    public String getCanonicalName() {
        return getName().replace('$', '.');
    }

    public boolean desiredAssertionStatus() {
        return true;
    }

    @Override
    public String toString() {
        return "class " + getName();
    }
}

package turnstile.jdk.util;

import turnstile.jdk.Kernel;

/** Stands for {@link java.util.UUID}. They are numbered, which keeps them distinct without any choice for the search. */
public final class TheUUID {
    private static long made;

    private final long number;

    private TheUUID(long number) {
        this.number = number;
    }

    public static TheUUID randomUUID() {
        Kernel.begin();
        try {
            return new TheUUID(++made);
        } finally {
            Kernel.end();
        }
    }

    public int hashCode() {
        return (int) number;
    }

    public boolean equals(Object other) {
        return other == this;
    }

    public String toString() {
        return String.format("%08x-0000-4000-8000-%012x", number * 0x9e3779b1L & 0xffffffffL, number);
    }
}

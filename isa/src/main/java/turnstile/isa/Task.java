package turnstile.isa;

import org.jspecify.annotations.Nullable;

/**
 * A process or an interrupt handler: something with an entry point and a context of its own.
 *
 * @param dormant whether it starts only when it is spawned
 * @param core the only core it may run on, or {@link #ANY_CORE}
 * @param handles the interrupt that starts it, if it is a handler
 */
public record Task(
        String name,
        int entry,
        int priority,
        boolean daemon,
        boolean dormant,
        int core,
        @Nullable Interrupt handles) {
    public static final int ANY_CORE = -1;

    public static Task process(String name, int entry) {
        return new Task(name, entry, 0, false, false, ANY_CORE, null);
    }

    public static Task handler(String name, int entry, Interrupt interrupt) {
        return new Task(name, entry, 0, true, false, ANY_CORE, interrupt);
    }

    public boolean isBound() {
        return core != ANY_CORE;
    }

    public boolean isHandler() {
        return handles != null;
    }
}

package turnstile.jdk.util.concurrent;

import turnstile.jdk.util.TheRandom;

public final class TheThreadLocalRandom extends TheRandom {
    private TheThreadLocalRandom() {}

    public static TheThreadLocalRandom current() {
        return new TheThreadLocalRandom();
    }
}

package turnstile.jdk.util.concurrent;

/** One use of a barrier. */
final class Round {
    int waiting;
    boolean full;
    boolean broken;
}

package turnstile.check.search;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares numbered jobs among a few threads. */
public final class Workers {
    private Workers() {}

    /** Returns when the jobs 0 to {@code jobs - 1} are done. Each thread makes itself one worker, with its own buffers. */
    public static void share(int threads, int jobs, Supplier<IntConsumer> newWorker) {
        AtomicInteger next = new AtomicInteger();
        int members = Math.min(threads, jobs);
        IntStream team = IntStream.range(0, members);
        (members > 1 ? team.parallel() : team).forEach(member -> {
            IntConsumer worker = newWorker.get();
            for (int job = next.getAndIncrement(); job < jobs; job = next.getAndIncrement()) {
                worker.accept(job);
            }
        });
    }
}

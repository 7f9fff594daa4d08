package turnstile.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void workThatIgnoresTheClockIsLeftBehind() {
        Semaphore gate = new Semaphore(0);
        try {
            assertThat(Watchdog.within(Duration.ZERO, () -> {
                        gate.acquireUninterruptibly();
                        return "late";
                    }))
                    .isEmpty();
        } finally {
            gate.release();
        }
    }
}

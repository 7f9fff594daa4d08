package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import turnstile.isa.Interrupt;

class TimerTest {
    private final InterruptController interrupts = new InterruptController(new State(), 2);
    private final Timer timer = new Timer(new Timing(), interrupts);

    private List<Boolean> pendingAt(long now) {
        timer.tick(0, now);
        timer.tick(1, now);
        return List.of(interrupts.isPending(0, Interrupt.TIMER), interrupts.isPending(1, Interrupt.TIMER));
    }

    @Test
    void firesOnceOnItsOwnCore() {
        timer.arm(1, 10);
        assertThat(pendingAt(9)).containsExactly(false, false);
        assertThat(pendingAt(10)).containsExactly(false, true);
        interrupts.acknowledge(1, Interrupt.TIMER);
        assertThat(pendingAt(1000)).containsExactly(false, false);
    }

    @Test
    void firesLateIfItsCycleWasSkipped() {
        timer.arm(0, 10);
        assertThat(pendingAt(15)).containsExactly(true, false);
    }

    @Test
    void disarmingTakesBackAnInterruptThatStillWaits() {
        timer.arm(0, 1);
        timer.arm(1, 5);
        assertThat(pendingAt(1)).containsExactly(true, false);
        timer.disarm(0);
        timer.disarm(1);
        assertThat(pendingAt(5)).containsExactly(false, false);
    }
}

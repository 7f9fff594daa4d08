package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import turnstile.hw.Fault;

class LifecycleTest {
    private final Booted booted = new Booted("""
            .process A
            .process B
                TRAP spawn, Child
                TRAP join, Child
                HALT
            .process Early
                TRAP join, Child
                HALT
            .process Child dormant
                HALT
            """);
    private final Pcb parent = booted.process(0);
    private final Pcb rival = booted.process(1);
    private final Pcb other = booted.process(2);
    private final Pcb child = booted.process(3);

    private void step(Pcb... processes) {
        for (Pcb process : processes) {
            booted.kernel.run(process, 1);
        }
    }

    @Test
    void aDormantProcessStartsOnlyOnce() {
        assertThat(child.state()).isEqualTo(ProcessState.NEW);
        step(parent);
        assertThat(child.state().isRunnable()).isTrue();
        assertThatThrownBy(() -> step(rival)).isInstanceOf(Fault.class).hasMessageContaining("spawned already");
    }

    @Test
    void joinDoesNotWaitForOneThatIsYetToBeSpawned() {
        step(other);
        assertThat(other.state().isRunnable()).isTrue();
    }

    @Test
    void theEndOfAProcessWakesAllWhoJoinIt() {
        step(parent, parent, other);
        assertThat(parent.state()).isEqualTo(ProcessState.JOINING);
        assertThat(other.state()).isEqualTo(ProcessState.JOINING);
        step(child);
        assertThat(parent.state().isRunnable()).isTrue();
        assertThat(other.state().isRunnable()).isTrue();
    }

    @Test
    void aCrashedProcessNeverFinishes() {
        step(parent, parent);
        booted.kernel.kill(child);
        step(other);
        assertThat(parent.state()).isEqualTo(ProcessState.JOINING);
        assertThat(other.state()).isEqualTo(ProcessState.JOINING);
    }
}

package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessStatesTest {
    @Test
    void processesBootReadyAndHandlersIdle() {
        Booted booted = new Booted(".process A priority 3 at spin", ".process B at spin", ".handler ipi at done");
        assertThat(booted.kernel.processes().all())
                .extracting(Pcb::state)
                .containsExactly(ProcessState.READY, ProcessState.READY, ProcessState.IDLE);
        assertThat(booted.process("A").basePriority()).isEqualTo(3);
        assertThat(booted.process("A").priority()).isEqualTo(3);
        assertThat(booted.kernel.cores().get(0).isIdle()).isTrue();
    }

    @Test
    void aProcessPassesThroughTheTextbookStates() {
        Booted booted =
                new Booted(".queue q", ".process A | NOP | TRAP sleep, q", ".process B | TRAP wakeup, q | NOP | NOP");
        List<ProcessState> states = new ArrayList<>(List.of(booted.stateOf("A")));
        for (int cycle = 0; cycle < 7; cycle++) {
            booted.run(1);
            states.add(booted.stateOf("A"));
        }
        assertThat(states)
                .map(ProcessState::name)
                .containsExactly("READY", "RUNNING", "ASLEEP", "READY", "READY", "READY", "READY", "FINISHED");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        RUNNING, true, false, false, false
        READY, true, false, false, false
        ASLEEP, false, true, false, true
        DOZING, false, true, false, true
        PAUSED, false, true, false, false
        NONCRITICAL, false, true, false, false
        INTERRUPTED, false, true, false, false
        IDLE, false, true, false, false
        FINISHED, false, false, true, false
        CRASHED, false, false, true, false
        """)
    void eachStateIsRunnableBlockedOrTerminated(
            ProcessState state, boolean runnable, boolean blocked, boolean terminated, boolean onQueue) {
        assertThat(List.of(state.isRunnable(), state.isBlocked(), state.isTerminated(), state.isOnQueue()))
                .containsExactly(runnable, blocked, terminated, onQueue);
    }

    @Test
    void workRemainsUntilAllButTheDaemonsHaveEnded() {
        Booted booted = new Booted(".process A | NOP", ".process D daemon at spin");
        booted.run(1);
        assertThat(booted.kernel.processes().workRemains()).isTrue();
        assertThat(booted.kernel.processes().allFinished()).isFalse();
        booted.run(1);
        assertThat(booted.kernel.processes().workRemains()).isFalse();
        assertThat(booted.kernel.processes().allFinished()).isTrue();
    }

    @Test
    void withoutTimeNobodyIsQueuedOrGivenACore() {
        Booted booted = Booted.withoutTime(".queue q", ".process A | TRAP sleep, q", ".process B | TRAP wakeup, q");
        booted.kernel.run(booted.process("A"), 1);
        assertThat(booted.stateOf("A")).isEqualTo(ProcessState.ASLEEP);
        booted.kernel.run(booted.process("B"), 1);
        assertThat(booted.kernel.processes().count(ProcessState.READY)).isEqualTo(2);
        assertThat(booted.readyQueue()).isEmpty();
        assertThat(booted.kernel.cores().get(0).isIdle()).isTrue();
    }
}

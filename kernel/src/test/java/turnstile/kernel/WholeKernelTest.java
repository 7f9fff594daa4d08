package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.Names;

/** What holds under every policy, on a machine where processes sleep, pause, yield and are interrupted. */
class WholeKernelTest {
    private static Booted busy(Scheduling policy) {
        return new Booted(
                ".machine cores = 2, quantum = 5, switch_cost = 1, seed = 3, scheduler = " + Names.of(policy),
                ".queue q | .shared x",
                ".process A priority 2 | again: TRAP timed_sleep, q | FAA R0, x | JMP again",
                ".process B priority 1 core 1 | again: TRAP wakeup, q | TRAP pause, #7 | JMP again",
                ".process C | again: CLI | TRAP send_ipi, #1 | STI | TRAP yield | JMP again",
                ".process D at spin",
                ".handler ipi | MOVE R0, #1 | FAA R0, x",
                ".handler timer | TRAP wakeup_all, q");
    }

    @ParameterizedTest
    @EnumSource
    void observersChangeNothing(Scheduling policy) {
        Booted alone = busy(policy);
        Booted watched = busy(policy);
        EventLog log = watched.watch();
        assertThat(watched.run(700)).isEqualTo(alone.run(700));
        assertThat(watched.hardware.state().snapshot())
                .isEqualTo(alone.hardware.state().snapshot());
        assertThat(watched.hardware.timing().snapshot())
                .isDeepEqualTo(alone.hardware.timing().snapshot());
        assertThat(log.lines()).contains("A wakes on 0 WAKEUP", "C yields", "ipi gets 1 HANDLER");
    }

    @Test
    void everyObserverHearsTheSameUntilItStops() {
        Booted booted = busy(Scheduling.MLFQ);
        EventLog first = booted.watch();
        EventLog second = booted.watch();
        booted.run(100);
        List<String> heard = List.copyOf(second.lines());
        booted.kernel.stopObserving(first);
        booted.run(100);
        assertThat(first.lines()).isEqualTo(heard);
        assertThat(second.lines()).hasSizeGreaterThan(heard.size());
    }

    @ParameterizedTest
    @EnumSource
    void theStatesAgreeWithTheCoresAndTheQueues(Scheduling policy) {
        Booted booted = busy(policy);
        Kernel kernel = booted.kernel;
        for (int cycle = 0; cycle < 300; cycle++) {
            booted.run(1);
            for (Pcb process : kernel.processes().all()) {
                ProcessState state = process.state();
                assertThat(List.of(
                                kernel.cores().of(process) != null,
                                kernel.scheduler().readyQueue().contains(process),
                                kernel.queues().sleepers(0).contains(process)))
                        .as("%s is %s at cycle %d", process.name(), state, cycle)
                        .containsExactly(state == ProcessState.RUNNING, state == ProcessState.READY, state.isOnQueue());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRestoredKernelRepeatsItsRun(Scheduling policy) {
        Booted booted = busy(policy);
        booted.run(83);
        int[] state = booted.hardware.state().snapshot();
        long[][] timing = booted.hardware.timing().snapshot();
        String future = booted.run(600);
        booted.hardware.state().restore(state);
        booted.hardware.restoreTiming(timing);
        booted.kernel.stateRestored();
        assertThat(booted.run(600)).isEqualTo(future);
    }
}

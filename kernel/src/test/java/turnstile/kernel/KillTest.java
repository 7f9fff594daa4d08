package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KillTest {
    private static final String B = ".process B at spin";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        JMP spin; RUNNING
        TRAP yield; READY
        TRAP pause, #3; PAUSED
        TRAP sleep, q; ASLEEP
        TRAP timed_sleep, q; DOZING
        """)
    void aKilledProcessNeverRunsAgain(String code, ProcessState before) {
        Booted booted = new Booted(".queue q", ".process A", code, B);
        booted.run(1);
        EventLog log = booted.watch();
        booted.kernel.kill(booted.process("A"));
        assertThat(booted.run(120)).isEqualTo("B".repeat(120));
        assertThat(log.containing("->")).containsExactly("A " + before + " -> CRASHED");
        assertThat(booted.kernel.queues().isEmpty(0)).isTrue();
    }

    @Test
    void aCrashIsAnEndButNoFinish() {
        Booted booted = new Booted(B);
        booted.kernel.kill(booted.process("B"));
        assertThat(booted.kernel.processes().workRemains()).isFalse();
        assertThat(booted.kernel.processes().allFinished()).isFalse();
    }

    @Test
    void aCrashWithInterruptsOffTakesTheCoreWithIt() {
        Booted booted =
                new Booted(".machine cores = 2, quantum = 2", ".process A | CLI | JMP spin", B, ".process C at spin");
        assertThat(booted.run(2)).isEqualTo("AA BB");
        booted.kernel.kill(booted.process("A"));
        assertThat(booted.run(6)).isEqualTo("------ CCBBCC");
    }

    @Test
    void theObjectHearsThatItsSleeperHasLeft() {
        Booted booted = new Booted(".semaphore s", ".mutex m", ".process A at spin", B);
        booted.kernel.queues().sleep(booted.process("A"), 0);
        booted.kernel.queues().sleep(booted.process("B"), 1);
        booted.kernel.processes().all().forEach(booted.kernel::kill);
        verify(booted.semaphores).sleeperLeft(0);
        verify(booted.mutexes).sleeperLeft(1);
        verifyNoMoreInteractions(booted.semaphores, booted.mutexes);
    }

    @Test
    void aHandlerDoesNotReturnToAKilledProcess() {
        Booted booted = new Booted(".process A | TRAP send_ipi, #0 | JMP spin", B, ".handler ipi | NOP | NOP");
        assertThat(booted.run(2)).isEqualTo("Ai");
        booted.kernel.kill(booted.process("A"));
        assertThat(booted.run(4)).isEqualTo("iiBB");
    }
}

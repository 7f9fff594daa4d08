package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.SystemCall;

class SleepQueuesTest {
    private static Booted boot(String queue, int... priorities) {
        StringBuilder text = new StringBuilder(queue + "\n");
        for (int pid = 0; pid < priorities.length; pid++) {
            text.append(".process P" + pid + " priority " + priorities[pid] + " at done\n");
        }
        return new Booted(text.toString());
    }

    private static List<Integer> wakeOrder(Booted booted, int... arrivals) {
        Arrays.stream(arrivals).forEach(pid -> booted.kernel.queues().sleep(booted.process(pid), 0));
        return Stream.generate(() -> booted.kernel.queues().wakeup(0).pid())
                .limit(arrivals.length)
                .toList();
    }

    @Test
    void theHighestWakesFirstAndTheEarliestAmongEquals() {
        assertThat(wakeOrder(boot(".queue q", 1, 2, 1, 2), 2, 3, 0, 1)).containsExactly(3, 1, 2, 0);
    }

    @Test
    void aWeakQueueLeavesTheOrderToTheChoices() {
        Booted booted = boot(".queue weak q", 9, 0, 0);
        booted.hardware.decideBy((low, high) -> high);
        assertThat(wakeOrder(booted, 1, 2, 0)).containsExactly(2, 1, 0);
    }

    @Test
    void anEmptiedQueueLeavesNoTraceInTheState() {
        Booted booted = boot(".queue q", 0, 0, 0);
        int[] before = booted.hardware.state().snapshot();
        wakeOrder(booted, 1, 2, 0);
        assertThat(booted.hardware.state().snapshot()).isEqualTo(before);
    }

    @Test
    void aWakeupWithNoSleeperIsLost() {
        Booted booted = boot(".queue q", 0, 0);
        booted.kernel.systemCalls().callOn(0, SystemCall.WAKEUP, 0);
        booted.kernel.systemCalls().callOn(0, SystemCall.SLEEP, 1);
        assertThat(booted.process(1).state()).isEqualTo(ProcessState.ASLEEP);
    }

    @Test
    void aPriorityRaisedDuringTheSleepCounts() {
        Booted booted = boot(".queue q", 0, 0);
        booted.kernel
                .processes()
                .all()
                .forEach(process -> booted.kernel.queues().sleep(process, 0));
        booted.kernel.scheduler().setPriority(booted.process(1), 1);
        assertThat(booted.kernel.queues().wakeup(0)).isSameAs(booted.process(1));
    }

    @ParameterizedTest
    @CsvSource({"0, P1 P2 P0", "1, P0 P2 P1", "2, P0 P1 P2"})
    void aSpuriousWakeupTakesASleeperFromAnywhereInTheQueue(int pid, String orderAfterSleepingAgain) {
        Booted booted = boot(".condition q", 0, 0, 0);
        SleepQueues queues = booted.kernel.queues();
        booted.kernel.processes().all().forEach(process -> queues.sleep(process, 0));
        EventLog log = booted.watch();
        booted.kernel.endWait(booted.process(pid));
        assertThat(log.lines()).containsExactly("P" + pid + " wakes on 0 SPURIOUS", "P" + pid + " ASLEEP -> READY");
        queues.sleep(booted.process(pid), 0);
        assertThat(queues.sleepers(0)).extracting(Pcb::name).containsExactly(orderAfterSleepingAgain.split(" "));
    }
}

package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import turnstile.hw.asm.Assembler;
import turnstile.hw.isa.Program;
import turnstile.hw.isa.SystemCall;
import turnstile.hw.source.SourceFile;

class SleepQueuesTest {
    private static Kernel boot(String queue, int... priorities) {
        StringBuilder text = new StringBuilder(queue + "\n");
        for (int pid = 0; pid < priorities.length; pid++) {
            text.append(".process P" + pid + " priority " + priorities[pid] + " at main\n");
        }
        Program program = Assembler.assemble(new SourceFile("test.asm", text + "main: HALT\n"));
        return new Kernel(program, Options.forRun(program, Map.of()), kernel -> mock(Synchronizers.class));
    }

    private static List<Integer> wakeOrder(Kernel kernel, int... arrivals) {
        Arrays.stream(arrivals).forEach(pid -> kernel.queues().sleep(pid, 0));
        return Stream.generate(() -> kernel.queues().wakeOne(Kernel.NOBODY, 0))
                .limit(arrivals.length)
                .toList();
    }

    @Test
    void theHighestWakesFirstAndTheEarliestAmongEquals() {
        assertThat(wakeOrder(boot(".queue q", 1, 2, 1, 2), 2, 3, 0, 1)).containsExactly(3, 1, 2, 0);
    }

    @Test
    void aWeakQueueLeavesTheOrderToTheChoices() {
        Kernel kernel = boot(".queue weak q", 9, 0, 0);
        kernel.hardware().decideBy((low, high) -> high);
        assertThat(wakeOrder(kernel, 1, 2, 0)).containsExactly(2, 1, 0);
    }

    @Test
    void anEmptiedQueueLeavesNoTraceInTheState() {
        Kernel kernel = boot(".queue q", 0, 0, 0);
        int[] before = kernel.hardware().state().snapshot();
        wakeOrder(kernel, 1, 2, 0);
        assertThat(kernel.hardware().state().snapshot()).isEqualTo(before);
    }

    @Test
    void aWakeupWithNoSleeperIsLost() {
        Kernel kernel = boot(".queue q", 0, 0);
        kernel.operate(0, SystemCall.WAKEUP, 0);
        kernel.operate(1, SystemCall.SLEEP, 0);
        assertThat(kernel.processes().status(1)).isEqualTo(Status.ASLEEP);
    }
}

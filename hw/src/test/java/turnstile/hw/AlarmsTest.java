package turnstile.hw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import turnstile.hw.Alarms.Alarm;
import turnstile.hw.Alarms.Kind;
import turnstile.isa.options.MemoryModel;

class AlarmsTest {
    private final Hardware hardware = Bare.timed(1);
    private final Alarms alarms = hardware.alarms();

    private List<Alarm> ringAll() {
        List<Alarm> rung = new ArrayList<>();
        while (alarms.next() != Clock.NEVER) {
            rung.add(alarms.ring());
        }
        return rung;
    }

    @Test
    void ringByCycleThenByPidThenByKind() {
        List<Alarm> inOrder = List.of(
                new Alarm(4, 1, Kind.DRAIN),
                new Alarm(5, Alarms.DEVICE, Kind.PRINTER_DONE),
                new Alarm(5, Alarms.DEVICE, Kind.TICK),
                new Alarm(5, 0, Kind.WAIT_OVER),
                new Alarm(5, 0, Kind.DRAIN),
                new Alarm(5, 1, Kind.WAIT_OVER));
        for (int i = inOrder.size() - 1; i >= 0; i--) {
            alarms.set(
                    inOrder.get(i).kind(), inOrder.get(i).pid(), inOrder.get(i).cycle());
        }
        assertThat(ringAll()).isEqualTo(inOrder);
        assertThat(inOrder).noneMatch(alarm -> alarms.isSet(alarm.kind(), alarm.pid()));
    }

    @Test
    void settingAgainReplacesTheAlarmAndCountsFromNow() {
        alarms.set(Kind.WAIT_OVER, 0, 5);
        hardware.clock().advance(3);
        alarms.set(Kind.WAIT_OVER, 0, 10);
        assertThat(ringAll()).containsExactly(new Alarm(13, 0, Kind.WAIT_OVER));
        assertThat(hardware.cpu().isKernelRequested()).isTrue();
    }

    @Test
    void cancellingLeavesTheOthers() {
        alarms.set(Kind.WAIT_OVER, 0, 1);
        alarms.set(Kind.DRAIN, 0, 2);
        alarms.set(Kind.WAIT_OVER, 1, 3);
        alarms.cancel(Kind.WAIT_OVER, 0);
        assertThat(alarms.isSet(Kind.WAIT_OVER, 0)).isFalse();
        assertThat(ringAll()).containsExactly(new Alarm(2, 0, Kind.DRAIN), new Alarm(3, 1, Kind.WAIT_OVER));
    }

    @Test
    void soonIsOneToTwentyCycles() {
        Set<Long> delays = new HashSet<>();
        for (int i = 0; i < 500; i++) {
            alarms.setSoon(Kind.DRAIN, 0);
            delays.add(alarms.next());
        }
        assertThat(delays).hasSize(20).allMatch(delay -> delay >= 1 && delay <= 20);
    }

    @Test
    void comeBackWithTheTiming() {
        alarms.set(Kind.TICK, Alarms.DEVICE, 9);
        alarms.set(Kind.WAIT_OVER, 1, 2);
        long[][] snapshot = hardware.timing().snapshot();
        alarms.ring();
        alarms.set(Kind.DRAIN, 0, 1);
        hardware.restoreTiming(snapshot);
        assertThat(ringAll()).containsExactly(new Alarm(2, 1, Kind.WAIT_OVER), new Alarm(9, Alarms.DEVICE, Kind.TICK));
    }

    @Test
    void aMachineWithoutTimeSetsNone() {
        Alarms untimed = new Bare(MemoryModel.SC, "HALT").hardware.alarms();
        untimed.set(Kind.WAIT_OVER, 0, 1);
        assertThat(untimed.next()).isEqualTo(Clock.NEVER);
    }
}

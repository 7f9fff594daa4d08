package turnstile.sim.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;
import turnstile.sim.Machine;
import turnstile.sim.Runs;
import turnstile.sim.Simulation;

class KernelLogTest {
    /** Priorities, ties, bound processes, sleeps, inheritance and a handler, all at once. */
    private static final String CROWD = """
            mutex inherit m;
            shared int ticks;
            proc toil(rest) { forever { lock(m); work(7); unlock(m); work(any(1, 30)); pause(rest); } }
            process A priority 1 { toil(3); }
            process B priority 1 { forever { work(9); yield(); } }
            process C priority 2 core 0 { toil(40); }
            process D priority 3 core 0 { toil(90); }
            process E priority 4 { toil(60); }
            process F { toil(1); }
            handler timer { ticks++; }
            """;

    private static List<String> told(String source, String... options) {
        List<String> lines = new ArrayList<>();
        Runs.run(
                source,
                "",
                simulation -> {
                    KernelWording wording = new KernelWording(
                            simulation.program(), simulation.machine().options());
                    new KernelLog(simulation, event -> lines.add(event.cycle() + " " + wording.sentence(event)));
                },
                options);
        return lines;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        process A { work(9); } process B priority 1 { work(9); } # scheduler=priority # 0 B gets the core: its priority 1 beats A's 0
        process A { work(9); } process B priority 1 { work(9); } # scheduler=fcfs # 0 A gets the core: it was queued before B
        process A { work(9); } process B priority 1 { work(99); } # scheduler=ageing quantum=5 # 5 A gets the core: its priority 0 has aged enough to beat B's 1
        process A { work(9); } process B { work(9); } # scheduler=mlfq quantum=2 # 4 A gets the core at level 1: same level as B, but queued first
        process A { work(999); } # scheduler=mlfq quantum=1 # 103 boost: every process goes back to level 0
        process A core 0 { work(9); } process B core 0 { work(9); } process C { work(9); } # cores=2 # 0 C gets core 1: no other ready process may use it
        process A { work(99); } process B core 0 { pause(5); work(9); } # cores=2 scheduler=round-robin # 0 B gets core 0: it is bound to it, and A is not
        process A { work(99); } process B priority 1 { pause(5); work(9); } # cores=1 # 6 A leaves the core: it is preempted
        semaphore s = 0; process A { down(s); } # cores=1 # 0 A leaves the core: it is blocked on s
        process A { send_ipi(1); work(5); } # cores=2 # 1 interrupt 2, ipi, on core 1: the program has no handler for it
        """)
    void saysWhatTheKernelDoes(String source, String options, String expected) {
        assertThat(told(source, options.split(" ", -1))).contains(expected);
    }

    @ParameterizedTest
    @EnumSource(Scheduling.class)
    void everyReasonIsTrue(Scheduling policy) {
        Set<Choice.Reason> seen = EnumSet.noneOf(Choice.Reason.class);
        for (int run = 0; run < 12; run++) {
            Runs.run(
                    CROWD,
                    "",
                    simulation -> new KernelLog(simulation, event -> {
                        if (event instanceof KernelEvent.SwitchedIn in && in.choice() != null) {
                            assertThat(isTrue(in, in.choice(), simulation))
                                    .as("%s", in)
                                    .isTrue();
                            seen.add(in.choice().reason());
                        }
                    }),
                    "scheduler=" + Names.of(policy),
                    "cores=" + (1 + run % 4),
                    "seed=" + run,
                    "quantum=11",
                    "cycles=4000");
        }
        assertThat(seen)
                .contains(
                        Choice.Reason.NOBODY_ELSE_READY,
                        Choice.Reason.OTHERS_BOUND_ELSEWHERE,
                        Choice.Reason.BOUND_HERE);
    }

    private static boolean isTrue(KernelEvent.SwitchedIn in, Choice choice, Simulation simulation) {
        Machine machine = simulation.machine();
        List<Pcb> ready = simulation.readyQueue().stream().map(machine::process).toList();
        if (choice.rival() == Pcb.NOBODY) {
            return ready.isEmpty() == (choice.reason() == Choice.Reason.NOBODY_ELSE_READY)
                    && ready.stream()
                            .allMatch(other ->
                                    other.task().isBound() && other.task().core() != in.core());
        }
        Pcb chosen = machine.process(in.pid());
        Pcb rival = machine.process(choice.rival());
        return switch (choice.reason()) {
            case BOUND_HERE ->
                chosen.task().core() == in.core() && !rival.task().isBound();
            case HIGHER_PRIORITY -> chosen.priority() > rival.priority() && chosen.rank() <= rival.rank();
            case AGED, AGED_LONGER ->
                machine.options().scheduler() == Scheduling.AGEING && chosen.rank() <= rival.rank();
            case EQUAL_PRIORITY -> chosen.priority() == rival.priority() && chosen.rank() == rival.rank();
            case HIGHER_LEVEL, EARLIER_DEADLINE -> chosen.rank() < rival.rank();
            case EQUAL_LEVEL, QUEUED_FIRST -> chosen.rank() == rival.rank();
            case NOBODY_ELSE_READY, OTHERS_BOUND_ELSEWHERE -> false;
        };
    }

    @Test
    void watchingChangesNothing() {
        String[] options = {"scheduler=random", "cores=2", "seed=5", "cycles=3000"};
        assertThat(Runs.run(CROWD, "", Journal::new, options)
                        .end()
                        .machine()
                        .state()
                        .snapshot())
                .isEqualTo(Runs.run(CROWD, options).end().machine().state().snapshot());
    }
}

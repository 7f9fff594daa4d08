package turnstile.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoliciesTest {
    private static Booted spinning(String machine) {
        return new Booted(
                ".machine quantum = 2, " + machine,
                ".process A at spin",
                ".process B priority 2 at spin",
                ".process C priority 2 at spin");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        priority,    BBCCBBCCBBCCBBCCBBCCBB
        ageing,      BBCCBBAACCBBCCAABBCCBB
        round-robin, AABBCCAABBCCAABBCCAABB
        fcfs,        AAAAAAAAAAAAAAAAAAAAAA
        mlfq,        AABBCCAAAABBBBCCCCAAAA
        """)
    void sharesOneCore(String policy, String chart) {
        assertThat(spinning("scheduler = " + policy).run(chart.length())).isEqualTo(chart);
    }

    /** H is back at cycle 6, in the middle of a slice of L, which has used up one already. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        priority,    HLLLLLHLLLLL
        ageing,      HLLLLLHLLLLL
        mlfq,        HLLLLLHLLLLL
        round-robin, HLLLLLLLLHLL
        fcfs,        HLLLLLLLLLLL
        """)
    void decidesWhetherAWokenProcessPreempts(String policy, String chart) {
        Booted booted = new Booted(
                ".machine quantum = 4, scheduler = " + policy,
                ".process H priority 5 | TRAP pause, #5",
                ".process L at spin");
        assertThat(booted.run(chart.length())).isEqualTo(chart);
    }

    @Test
    void firstComeFirstServedSwitchesOnlyWhenAProcessStops() {
        Booted booted = new Booted(
                ".machine quantum = 1, scheduler = fcfs",
                ".process A | NOP | NOP | TRAP pause, #0",
                ".process B priority 9 | NOP | NOP");
        assertThat(booted.run(8)).isEqualTo("AAABBBA.");
    }

    @Test
    void feedbackDemotesTwiceAndBoostsAfterAHundredQuanta() {
        Booted booted =
                new Booted(".machine quantum = 1, scheduler = mlfq", ".process A at spin", ".process B at spin");
        EventLog log = booted.watch();
        assertThat(booted.run(102)).isEqualTo("ABAABB" + "AAAABBBB".repeat(12));
        assertThat(log.containing("sinks"))
                .containsExactly("A sinks to 1", "B sinks to 1", "A sinks to 2", "B sinks to 2");
        assertThat(log.lines()).doesNotContain("boost");
        assertThat(booted.run(6)).isEqualTo("ABAABB");
        assertThat(log.lines()).containsOnlyOnce("boost");
    }

    @Test
    void feedbackKeepsTheLevelOfAProcessThatYields() {
        Booted booted = new Booted(
                ".machine quantum = 3, scheduler = mlfq",
                ".process A at spin",
                ".process B | again: TRAP yield | JMP again");
        assertThat(booted.run(10)).isEqualTo("AAABBBBBBB");
        assertThat(booted.kernel.processes().all()).extracting(Pcb::level).containsExactly(1, 0);
    }

    @Test
    void randomOrderFollowsTheSeedAndIgnoresPriorities() {
        String chart = spinning("scheduler = random, seed = 1").run(600);
        assertThat(spinning("scheduler = random, seed = 1").run(600)).isEqualTo(chart);
        assertThat(spinning("scheduler = any, seed = 1").run(600)).isEqualTo(chart);
        assertThat(spinning("scheduler = random, seed = 2").run(600)).isNotEqualTo(chart);
        assertThat(chart).contains("AB", "AC", "BA", "BC", "CA", "CB");
        assertThat(chart.chars().filter(letter -> letter == 'A').count()).isBetween(160L, 240L);
    }

    @Test
    void aSeedVariesTheSlicesFromOneCycleToTheQuantum() {
        String chart =
                spinning("scheduler = round-robin, quantum = 4, seed = 1").run(200);
        assertThat(Pattern.compile("A+|B+|C+")
                        .matcher(chart)
                        .results()
                        .map(slice -> slice.group().length()))
                .containsOnly(1, 2, 3, 4);
    }
}

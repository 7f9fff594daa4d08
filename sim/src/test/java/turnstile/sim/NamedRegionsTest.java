package turnstile.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.sim.run.Outcome;

class NamedRegionsTest {
    private static final String REGIONS = "region r, pair(2), row[20]; proc stay() { pause(500); }\n";

    /** Three processes run the body at the same time. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            critical in r stay();                                         @ VIOLATION
            critical in r as 0 stay();                                    @ FINISHED
            critical in r as i stay();                                    @ VIOLATION
            if (i == 0) critical in r stay(); else critical in r as 0 stay(); @ VIOLATION
            if (i < 2) critical in pair stay();                           @ FINISHED
            critical in pair stay();                                      @ VIOLATION
            critical in pair as 1 stay();                                 @ VIOLATION
            if (i < 2) critical in pair as i stay();                      @ VIOLATION
            int k = i; critical in row[k] stay();                         @ FINISHED
            critical in row[i] critical in row[(i + 1) % 3] stay();       @ VIOLATION
            if (i == 0) critical stay(); else critical in row[i] stay();  @ FINISHED
            critical in r as 0 critical in r as 0 stay();                 @ FINISHED
            critical in r as 0 critical in r as i stay();                 @ VIOLATION
            if (i < 2) critical in r { critical in r; stay(); }           @ VIOLATION
            int k = 0; if (i == 0) critical in row[k] as k++ stay(); else critical in row[0] as 7 stay(); @ VIOLATION
            """)
    void whoMayBeInsideTogether(String body, Outcome outcome) {
        assertThat(Runs.run(REGIONS + "process P(i in 0..2) { " + body + " }").outcome())
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            forever critical in r critical in pair break;
            for (int k = 0; k < 2; k++) critical in r { critical continue; }
            critical in r critical in pair goto out; out: skip;
            switch (1) { case 1: critical in r break; }
            critical in r critical in pair return;
            """)
    void aJumpLeavesEveryRegionOnItsWay(String jump) {
        String program = REGIONS + "proc f() { " + jump + " } process A { f(); stay(); }"
                + " process B { pause(200); critical in r critical in pair as 1 critical; }";
        assertThat(Runs.run(program).outcome()).isEqualTo(Outcome.FINISHED);
    }

    @Test
    void regionsNestSixteenDeep() {
        assertThat(nested(16)).isEqualTo(Outcome.FINISHED);
        assertThat(nested(17)).isEqualTo(Outcome.VIOLATION);
    }

    private static Outcome nested(int depth) {
        StringBuilder program = new StringBuilder(REGIONS + "process A {");
        for (int level = 0; level < depth; level++) {
            program.append(" critical in row[" + level + "]");
        }
        return Runs.run(program + " skip; }").outcome();
    }
}

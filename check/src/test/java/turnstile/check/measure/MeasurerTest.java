package turnstile.check.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import turnstile.check.Snippets;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.sim.trace.Replay;

class MeasurerTest {
    private static final String PETERSON = """
            shared bool flag[2];
            shared int turn = any(0, 1), unused;
            process P(i in 0..1) {
                forever { noncritical; doorway { flag[i] = true; turn = 1 - i; } await !flag[1 - i] || turn == i; critical; flag[i] = false; }
            }
            """;

    private static final String TSL = """
            shared int lock;
            process P(i in 0..1) { forever { noncritical; await !test_and_set(lock); critical; lock = 0; } }
            """;

    private static MeasureResult measure(String source, SearchSettings settings) {
        Program program = Snippets.compile(source);
        return Measurer.measure(program, Defaults.forCheck(program), settings);
    }

    private static long entries(List<Story.Row> rows, Story story, Bound bound) {
        return rows.stream()
                .filter(row -> !story.actors().get(row.actor()).equals("P" + bound.subject())
                        && row.effects().contains("enters"))
                .count();
    }

    @Test
    void measuresPeterson() {
        MeasureResult result = measure(PETERSON, SearchSettings.defaults());
        assertThat(result.bounds().values()).extracting(Bound::value).containsExactly(2, 0, 2, 4);
        assertThat(result.sharedWords()).isEqualTo(3);
        assertThat(result.singleWriter()).isFalse();
        Bound bypass = result.bounds().get(Measure.BYPASS);
        Story story = Story.of(bypass.witness());
        assertThat(entries(story.rows(), story, bypass)).isEqualTo(2);
    }

    @Test
    void anUnboundedBypassHasACycleAsItsWitness() {
        Bound bypass = measure(TSL, SearchSettings.defaults()).bounds().get(Measure.BYPASS);
        assertThat(bypass.show()).isEqualTo("unbounded");
        assertThat(Replay.verified(bypass.witness()).machine().regions().isTrying(bypass.subject()))
                .isTrue();
        Story story = Story.of(bypass.witness());
        assertThat(entries(story.rows().subList(story.cycleStart(), story.rows().size()), story, bypass))
                .isPositive();
    }

    @Test
    void aLimitLeavesTheBoundsUnknown() {
        assertThat(measure(PETERSON, SearchSettings.defaults().withMaxStates(10))
                        .bounds()
                        .values())
                .extracting(Bound::show)
                .containsOnly("unknown");
    }
}

package turnstile.check.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LimitsTest {
    /** Word 0 stays as it is, and word 1 counts without end. */
    private static WordsModel endless() {
        return new WordsModel(2, words -> words.set(1, words.get(1) + words.get(0) + 1));
    }

    private static StateGraph stopped(WordsModel model, SearchSettings settings, Limit.Kind kind) {
        StateGraph graph = Searched.of(model, settings).graph();
        assertThat(graph.limit().kind()).isEqualTo(kind);
        assertThat(graph.isComplete()).isFalse();
        return graph;
    }

    @Test
    void stopsJustPastTheNumberOfStatesAndKeepsWhatItFound() {
        StateGraph graph = stopped(endless(), Searched.SETTINGS.withMaxStates(100), Limit.Kind.STATES);
        assertThat(List.of(graph.size(), graph.expanded())).containsExactly(101, 100);
        assertThat(endless().follow(graph.routeTo(100))).containsExactly(0, 100);
    }

    @Test
    void aModelThatJustFitsIsComplete() {
        StateGraph graph = Searched.of(WordsModel.counters(2, 10), Searched.SETTINGS.withMaxStates(100))
                .graph();
        assertThat(graph.limit()).isNull();
        assertThat(graph.expanded()).isEqualTo(100);
    }

    @Test
    void namesTheWordThatKeepsGrowing() {
        assertThat(stopped(endless(), Searched.SETTINGS.withMaxValues(50), Limit.Kind.GROWTH)
                        .limit()
                        .word())
                .isEqualTo(1);
    }

    @Test
    void stopsWhenTheTimeIsUp() {
        stopped(endless(), Searched.SETTINGS.withTimeout(Duration.ofMillis(1)), Limit.Kind.TIME);
    }

    @Test
    void stopsWhenTheMemoryIsUsedUp() {
        assertThat(stopped(endless(), Searched.SETTINGS.withMemory(2 << 20), Limit.Kind.MEMORY)
                        .size())
                .isLessThan(200_000);
    }

    @Test
    void stopsWhenCancelledAndCanStillTellARoute() {
        WordsModel model = endless();
        SearchSettings.Monitor impatient = new SearchSettings.Monitor() {
            @Override
            public boolean isCancelled() {
                return model.fired > 1000;
            }
        };
        SearchSettings settings = Searched.SETTINGS.withMonitor(impatient).without(Set.of(Reduction.MEMO));
        assertThat(stopped(model, settings, Limit.Kind.CANCELLED).routeTo(200).steps())
                .hasSize(200);
    }

    @Test
    void losesPatienceOnlyAfterAViolationThatIsSought() {
        assertThat(limitOfColliding(List.of(Label.COLLIDED, Label.FAILED))).isEqualTo(Limit.of(Limit.Kind.PATIENCE));
        assertThat(limitOfColliding(List.of(Label.FAILED))).isNull();
    }

    private static Limit limitOfColliding(List<Integer> sought) {
        WordsModel model = new WordsModel(1, words -> words.set(0, (words.get(0) + 1) % 20_000) | Label.COLLIDED);
        model.cost = 1_000;
        return Searched.of(model, new Explorer.Goal(false, sought, 0), Searched.SETTINGS.withMaxStates(0))
                .graph()
                .limit();
    }

    @Test
    void stopsAtAStepWithTooManyOutcomes() {
        stopped(
                new WordsModel(1, words -> words.set(0, words.choose(0, Integer.MAX_VALUE) % 2)),
                Searched.SETTINGS,
                Limit.Kind.CHOICES);
    }

    @Test
    void stopsOnceItHasSeenAFlagOfEachSoughtSet() {
        Map<Integer, Integer> flags = Map.of(5, Label.COLLIDED, 9, Label.ENTERED);
        WordsModel model =
                new WordsModel(1, words -> words.set(0, words.get(0) + 1) | flags.getOrDefault(words.get(0), 0));
        Explorer.Goal goal = new Explorer.Goal(false, List.of(Label.COLLIDED, Label.ENTERED | Label.FAILED), 0);
        StateGraph graph = Searched.of(model, goal, Searched.SETTINGS).graph();
        assertThat(graph.limit()).isEqualTo(Limit.of(Limit.Kind.SATISFIED));
        assertThat(List.of(graph.firstWith(Label.COLLIDED), graph.firstWith(Label.ENTERED), graph.expanded()))
                .containsExactly(4, 8, 9);
    }
}

package turnstile.check.search;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A model with the graph that the search has made of it. */
record Searched(WordsModel model, StateGraph graph) {
    static final SearchSettings SETTINGS = SearchSettings.defaults().withThreads(1);

    static Searched of(WordsModel model) {
        return of(model, SETTINGS);
    }

    static Searched of(WordsModel model, SearchSettings settings) {
        return of(model, Explorer.Goal.EVERYTHING, settings);
    }

    static Searched of(WordsModel model, Explorer.Goal goal, SearchSettings settings) {
        return new Searched(model, Explorer.explore(model, goal, settings));
    }

    List<Integer> state(int number) {
        return graph.look(number, model::values);
    }

    List<List<Integer>> states() {
        return IntStream.range(0, graph.size()).mapToObj(this::state).toList();
    }

    /** Where the kept edges of a state lead. */
    List<Integer> targets(int state) {
        return LongStream.range(graph.firstEdge(state), graph.firstEdge(state + 1))
                .mapToObj(graph::target)
                .toList();
    }
}

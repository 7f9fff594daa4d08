package turnstile.check.search;

import java.util.List;
import java.util.stream.Stream;

/** A way through the graph: the choices that give its initial state, and the edges from there. */
public record Route(List<Integer> initialChoices, List<Transition> steps) {
    public Route then(List<Transition> more) {
        return new Route(
                initialChoices, Stream.concat(steps.stream(), more.stream()).toList());
    }
}

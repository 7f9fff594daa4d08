package turnstile.check.twins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import turnstile.hw.State;
import turnstile.kernel.Pcb;

/** Finds out whether the other members of a family would make a step just as its first member has. */
final class Comparison {
    private final Twins twins;
    private final State state;
    private final Seats seats;
    private final Rehearsal rehearsal;

    /** It gets the trials of a family, in its order, where they differ. */
    Consumer<List<Trial>> onDisagreement = trials -> {};

    Comparison(Twins twins, State state, Seats seats, Rehearsal rehearsal) {
        this.twins = twins;
        this.state = state;
        this.seats = seats;
        this.rehearsal = rehearsal;
    }

    /** The trials are made only if no earlier step had the same stage and the same inputs. */
    Stages.Answer of(Trial first, int move, int seat) {
        Stages.Question question =
                new Stages.Question(seats.stage(seat), move - seat + first.pid, first.dialogue, first.inputs);
        Stages.Answer answer =
                twins.stages.recall(question, word -> Trial.input(twins.layout, word, state.read(word), seat));
        if (answer == null) {
            answer = tryOthers(first, move, seat);
            twins.stages.remember(question, answer);
        }
        return answer;
    }

    /** Members whose names are taken are tried too, so that a stage means the same in every state. */
    private Stages.Answer tryOthers(Trial first, int move, int seat) {
        List<Integer> family = twins.familyOf(seat);
        List<Version> stage = twins.stages.get(seats.stage(seat));
        List<Trial> trials = new ArrayList<>(List.of(first));
        Map<Integer, Integer> inputs = new LinkedHashMap<>();
        for (int i = 1; i < family.size(); i++) {
            trials.add(
                    rehearsal.as(family.get(i), stage.get(i), move, seat, new Repetition(first.answers, same -> same)));
            inputs.putAll(trials.get(i).inputs);
        }
        inputs.keySet().removeIf(word -> first.inputs.containsKey(word) || twins.layout.rowOf(word) != Pcb.NOBODY);
        if (trials.stream().map(trial -> trial.effect(twins)).distinct().count() > 1) {
            onDisagreement.accept(trials);
            return new Stages.Answer(Stages.NONE, false, false, inputs);
        }
        List<Version> next = IntStream.range(0, family.size())
                .mapToObj(i -> stage.get(i).with(trials.get(i).ownChanges, twins.origin.words))
                .toList();
        return new Stages.Answer(
                twins.stages.numberOf(next),
                IntStream.range(0, family.size()).anyMatch(i -> twins.holdsNewObjects(family.get(i), next.get(i))),
                trials.stream().anyMatch(trial -> trial.conflictsWithPrologue),
                inputs);
    }
}

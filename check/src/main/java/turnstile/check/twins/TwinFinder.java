package turnstile.check.twins;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turnstile.check.search.Label;
import turnstile.isa.source.InputException;
import turnstile.kernel.Pcb;

/**
 * Guesses the {@link Twins} of a program. At first all threads of the prologue are one family. Whenever its members disagree in a
 * seeded random run, the words that only one of them uses are noted as its own, or else the family is split.
 */
public final class TwinFinder {
    private static final int MOST_GUESSES = 60;
    private static final int RUNS = 4;
    private static final int EDGES_OF_RUN = 300;

    /** A thread makes about so many edges in a row, so that a short run sees some thread end. */
    private static final int STRIDE = 6;

    private final Supplier<Engine> engines;
    private final Prologue prologue;
    private final List<List<Integer>> families = new ArrayList<>();
    private final Map<Integer, Integer> owners = new HashMap<>();
    private final SetMultimap<Integer, Integer> readers =
            MultimapBuilder.linkedHashKeys().linkedHashSetValues().build();
    private List<Trial> disagreement = List.of();
    private boolean conflict;

    private TwinFinder(Supplier<Engine> engines) {
        this.engines = engines;
        this.prologue = new Prologue(engines.get());
    }

    /** Empty if no two threads are alike. */
    public static Optional<Twins> find(Supplier<Engine> engines) {
        try {
            TwinFinder finder = new TwinFinder(engines);
            return finder.prologue.started().size() < 2 ? Optional.empty() : finder.guess();
        } catch (InputException unsupported) {
            // The search says so if it gets there.
            return Optional.empty();
        }
    }

    private Optional<Twins> guess() {
        Engine engine = engines.get();
        Origin origin = new Origin(prologue, engine);
        addFamilies(
                prologue.started(), pid -> engine.machine().process(pid).task().daemon());
        for (int guess = 1; !families.isEmpty() && !conflict; guess++) {
            Twins twins = new Twins(prologue, origin, families, owners, readers);
            if (guess == MOST_GUESSES || survivesRandomRuns(twins)) {
                return Optional.of(twins);
            }
            if (!conflict) {
                learnFromDisagreement(twins);
            }
        }
        return Optional.empty();
    }

    private boolean survivesRandomRuns(Twins twins) {
        TwinModel model = new TwinModel(twins, engines.get(), engines, false);
        Random random = new Random(0);
        int[] start = model.state().snapshot();
        model.onDisagreement(trials -> disagreement = trials);
        model.decideBy((low, high) -> low + random.nextInt(high - low + 1));
        disagreement = List.of();
        for (int run = 0; run < RUNS && disagreement.isEmpty() && !conflict; run++) {
            model.state().restore(start);
            walk(model, random);
        }
        return disagreement.isEmpty() && !conflict;
    }

    private void walk(TwinModel model, Random random) {
        List<Integer> threads = new ArrayList<>(prologue.started());
        threads.add(Prologue.MAIN);
        for (int edge = 0; edge < EDGES_OF_RUN && disagreement.isEmpty() && !conflict; edge++) {
            if (random.nextInt(STRIDE) == 0) {
                Collections.shuffle(threads, random);
            }
            int flags = Label.NOT_ALLOWED;
            for (int i = 0; i < threads.size() && flags == Label.NOT_ALLOWED; i++) {
                flags = model.fire(threads.get(i));
            }
            if (flags == Label.NOT_ALLOWED || Label.has(flags, Label.FAILED | Label.CUT)) {
                return;
            }
            conflict = Label.has(flags, Label.HIDDEN_RACE);
        }
    }

    private void learnFromDisagreement(Twins twins) {
        Map<Integer, Trial> trials = new HashMap<>();
        disagreement.forEach(trial -> trials.put(trial.pid, trial));
        boolean sameShape = disagreement.stream().map(Trial::shape).distinct().count() == 1;
        Map<Integer, Integer> soleUsers = soleUsers(twins);
        if (sameShape && soleUsers.values().containsAll(trials.keySet())) {
            soleUsers.forEach((word, pid) -> {
                if (Objects.requireNonNull(trials.get(pid)).writes(word, twins.layout)) {
                    owners.put(word, pid);
                    readers.get(word).clear();
                } else {
                    readers.put(word, pid);
                }
            });
            return;
        }
        List<Integer> family = twins.familyOf(disagreement.get(0).pid);
        families.remove(family);
        addFamilies(family, pid -> {
            Trial trial = Objects.requireNonNull(trials.get(pid));
            return sameShape ? trial.effect(twins) : trial.shape();
        });
        Set<Integer> remaining = families.stream().flatMap(List::stream).collect(Collectors.toSet());
        owners.values().retainAll(remaining);
        readers.values().retainAll(remaining);
    }

    /** The words of memory without an owner that just one of the disagreeing threads has used, and who that is. */
    private Map<Integer, Integer> soleUsers(Twins twins) {
        Map<Integer, Integer> users = new HashMap<>();
        for (Trial trial : disagreement) {
            Stream.concat(
                            trial.changes.keySet().stream(),
                            trial.sharedAccesses(twins).stream().map(access -> twins.layout.wordAt(access.word())))
                    .filter(word -> twins.layout.isMemory(word) && twins.ownerOf(word) == Pcb.NOBODY)
                    .distinct()
                    .forEach(word -> users.merge(word, trial.pid, (one, other) -> Pcb.NOBODY));
        }
        users.values().removeIf(pid -> pid == Pcb.NOBODY);
        return users;
    }

    private void addFamilies(List<Integer> pids, Function<Integer, Object> kind) {
        pids.stream().collect(Collectors.groupingBy(kind, LinkedHashMap::new, Collectors.toList())).values().stream()
                .filter(family -> family.size() > 1)
                .forEach(families::add);
    }
}

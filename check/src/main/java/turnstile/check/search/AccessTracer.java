package turnstile.check.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import turnstile.hw.State;

/**
 * Runs an operation of the real model on a packed state, and notes which fields it touches. A field is unpacked only
 * when it is touched, so the cost does not grow with the size of the machine. One thread at a time.
 */
final class AccessTracer implements State.Watcher {
    private static final int MOST_OUTCOMES = 1 << 20;
    private static final int USUAL_CHOICES = 20;

    private final Model model;
    private final State state;
    private final Packing packing;
    private final Odometer odometer = new Odometer();
    private final Runnable checkLimits;

    private long[] source = {0};
    /** The fields that any outcome touched, in order of first touch. */
    private final Set<Field> touched = new LinkedHashSet<>();
    /** The fields unpacked for the outcome in progress. */
    private final List<Field> unpacked = new ArrayList<>();
    /** The words of those fields. */
    private final BitSet unpackedWords = new BitSet();

    /** {@code checkLimits} may throw {@link LimitReached} in the middle of a long enumeration. */
    AccessTracer(Model model, Packing packing, Runnable checkLimits) {
        this.model = model;
        this.state = model.state();
        this.packing = packing;
        this.checkLimits = checkLimits;
        // With a bit beyond all words, clearing one never makes the set look for its new end.
        unpackedWords.set(state.size());

        model.decideBy(odometer);
        state.watch(this);
    }

    /** Every outcome of the operation, which returns label flags. {@link #touched} then holds what they depend on. */
    Effect[] run(ToIntFunction<Model> operation, int move, long[] packed) {
        source = packed;
        touched.clear();
        odometer.reset();
        List<Effect> outcomes = new ArrayList<>(1);
        long counted = 0;
        do {
            unpacked.forEach(field -> markWords(field, false));
            unpacked.clear();
            int flags = operation.applyAsInt(model);
            if (flags != Label.NOT_ALLOWED) {
                outcomes.add(outcome(Label.of(move, flags)));
                // An endless loop of choices runs long before it fails, so each of those counts.
                counted += Label.has(flags, Label.FAILED) ? Math.max(1, odometer.length() - USUAL_CHOICES) : 1;
            }
            if (counted > MOST_OUTCOMES) {
                throw new LimitReached(Limit.Kind.CHOICES);
            }
            checkLimits.run();
        } while (odometer.advance());
        return outcomes.toArray(new Effect[0]);
    }

    Set<Field> touched() {
        return touched;
    }

    @Override
    public void touching(int index) {
        Field field = unpackedWords.get(index) ? null : packing.fieldOf(index);
        if (field != null) {
            field.unpack(source, state);
            markWords(field, true);
            unpacked.add(field);
            touched.add(field);
        }
    }

    private void markWords(Field field, boolean isUnpacked) {
        for (int word : field.words) {
            unpackedWords.set(word, isUnpacked);
        }
    }

    private Effect outcome(int label) {
        long[] flips = Effect.NO_FLIPS;
        int changed = 0;
        for (int i = 0; i < unpacked.size() && !Label.leadsNowhere(label); i++) {
            Field field = unpacked.get(i);
            long difference = field.keyIn(source) ^ field.keyOf(state, packing);
            if (difference != 0) {
                flips = field.addFlips(flips, difference);
                changed |= field.shared ? Label.CHANGED : 0;
            }
        }
        return new Effect(label | changed, flips, odometer.taken(), model.takeFootprint());
    }
}

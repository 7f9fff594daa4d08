package turnstile.check.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The {@link Memo}s of one search, and the tracers that teach them. Its monitor guards changes to the trees. */
final class Memos {
    private static final int NODE_BYTES = 100;

    final Memo start;
    final Memo[] moves;
    final @Nullable Memo judge;
    final Memo judgeQuiet;

    final Packing packing;
    final Model model;

    private final Runnable checkLimits;
    private final AccessTracer tracer;
    private final List<Memo> all = new ArrayList<>();

    private final long capacity;
    private long nodes;

    /** With no bytes to spend, the real machine runs for every edge. */
    Memos(Model model, long bytesToSpend, Runnable checkLimits) {
        this.model = model;
        this.checkLimits = checkLimits;
        packing = new Packing(model, this::noteVarying);
        tracer = new AccessTracer(model, packing, checkLimits);
        capacity = bytesToSpend / NODE_BYTES;
        start = add(Memos::startOf, 0);
        moves = new Memo[model.moveCount()];
        Arrays.setAll(moves, move -> add(each -> each.fire(move), move));
        judge = model.hasInvariants() ? add(Model::judge, 0) : null;
        judgeQuiet = add(Model::judgeQuiet, 0);
    }

    private static int startOf(Model model) {
        model.start();
        return 0;
    }

    synchronized Memo add(ToIntFunction<Model> operation, int move) {
        Memo memo = new Memo(this, all.size(), operation, move);
        all.add(memo);
        return memo;
    }

    AccessTracer tracer() {
        return tracer;
    }

    /** One with a model of its own, if the model allows that, so that its thread need not wait for the others. */
    AccessTracer tracerForThread() {
        return model.fork()
                .map(own -> new AccessTracer(own, packing, checkLimits))
                .orElse(tracer);
    }

    private synchronized void noteVarying(Field field) {
        Objects.requireNonNull(field.countingOnIt).stream()
                .forEach(memo -> all.get(memo).forget());
        field.countingOnIt = null;
    }

    /** Most words that a step of Java or C touches never change. Those are left out, until they do and the memo is forgotten. */
    Set<Field> toTest(Memo memo, Set<Field> touched) {
        Set<Field> tested = new LinkedHashSet<>();
        for (Field field : touched) {
            if (field.countingOnIt == null) {
                tested.add(field);
            } else {
                field.countingOnIt.set(memo.number);
            }
        }
        return tested;
    }

    void countNode() {
        nodes++;
    }

    /** Forgets everything when the trees are full. Returns false if nothing is to be remembered at all. */
    boolean makeRoomFor(int outcomes) {
        if (nodes > capacity) {
            all.forEach(Memo::forget);
            nodes = 0;
        }
        nodes += outcomes;
        return capacity > 0;
    }

    synchronized long bytes() {
        return nodes * NODE_BYTES + packing.bytes();
    }
}

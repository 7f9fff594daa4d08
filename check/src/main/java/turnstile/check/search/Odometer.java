package turnstile.check.search;

import java.util.ArrayList;
import java.util.List;
import turnstile.hw.Choices;

/** Answers an operation's choices so that, run again and again, it takes every combination once. */
public final class Odometer implements Choices {
    private final List<Integer> values = new ArrayList<>();
    private final List<Integer> highs = new ArrayList<>();
    private int asked;

    @Override
    public int between(int low, int high) {
        if (asked == values.size()) {
            values.add(low);
            highs.add(high);
        }
        return values.get(asked++);
    }

    List<Integer> taken() {
        return List.copyOf(values);
    }

    int length() {
        return values.size();
    }

    void reset() {
        values.clear();
        highs.clear();
        asked = 0;
    }

    /** Prepares the next combination; false when all have been taken. */
    public boolean advance() {
        asked = 0;
        for (int last = values.size() - 1; last >= 0; last--) {
            if (values.get(last) < highs.get(last)) {
                values.set(last, values.get(last) + 1);
                return true;
            }
            values.remove(last);
            highs.remove(last);
        }
        return false;
    }
}

package turnstile.lang.turn;

import java.util.HashMap;
import java.util.Map;

/** Tells apart things that the user gave the same name: {@code j}, {@code j.2}, {@code j.3}. */
final class UniqueNames {
    private final Map<String, Integer> uses = new HashMap<>();

    String unique(String name) {
        int count = uses.merge(name, 1, Integer::sum);
        return count == 1 ? name : name + "." + count;
    }
}

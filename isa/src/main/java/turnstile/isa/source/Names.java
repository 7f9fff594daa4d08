package turnstile.isa.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

/** The names that users type: enum constants in lower case with hyphens, and the nearest match for a typo. */
public final class Names {
    private static final int LONGEST_COMPARED = 100;

    private Names() {}

    /** {@code ROUND_ROBIN} is written {@code round-robin}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant of that name, in any letter case; {@code what} names the kind of thing in the error. */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String name) {
        List<String> known = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(name)) {
                return constant;
            }
            known.add(of(constant));
        }
        throw new InputException("unknown " + what + " '" + name + "'" + hint(name, known) + " (known: "
                + String.join(", ", known) + ")");
    }

    /** The ending {@code "; did you mean 'x'?"} for a message, or nothing if no candidate is near. */
    public static String hint(String typed, Collection<String> candidates) {
        return nearest(typed, candidates)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
    }

    public static Optional<String> nearest(String typed, Collection<String> candidates) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String best = null;
        int bestDistance = Math.min(typed.length(), Math.max(1, (typed.length() + 1) / 3) + 1);
        for (String candidate : new TreeSet<>(candidates)) {
            if (Math.abs(candidate.length() - typed.length()) < bestDistance) {
                int distance = distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < bestDistance) {
                    best = candidate;
                    bestDistance = distance;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edit distance, with two swapped neighbours counted as one slip. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}

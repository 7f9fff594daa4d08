package turnstile.check;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes programs with families of processes: most are symmetric, some nearly so, and some not at all. */
final class RandomFamilies {
    /** Statements that use the process's number, $i, only as a name. $none is the number of nobody. */
    private static final List<String> SYMMETRIC = List.of(
            "owner = $i;",
            "owner = $none;",
            "await owner == $none;",
            "await owner == $i || owner == $none;",
            "await compare_and_swap(owner, $none, $i);",
            "if (owner == $i) owner = $none;",
            "other = swap(owner, $i);",
            "other = owner;",
            "other = link[$i];",
            "link[$i] = other;",
            "link[$i] = $none;",
            "if (other != $none) link[other] = $i;",
            "if (other != $none) flag[other] = false;",
            "if (other != $none && other != $i) await !flag[other];",
            "if (other != $none) up(own[other]);",
            "if (other == $i) n = 0;",
            "assert owner != $i || flag[$i] || n < 2;",
            "flag[$i] = true;",
            "flag[$i] = !flag[$i];",
            "await !flag[$i];",
            "if (try_down(own[$i])) n = 1;",
            "if (flag[$i]) down(own[$i]);",
            "mine[$i] = (mine[$i] + 1) % 2;",
            "if (mine[$i] == 1) n = 2;",
            "mine[$i] = 1; mine[$i] = 0;",
            "n = (n + 1) % 3;",
            "await n != 1;",
            "n = any(0, 1);",
            "assume n < 2;",
            "tally = n;",
            "tally++;",
            "mine[$i] = n; @ n = mine[$i];",
            "tally = $i;",
            "print($i, tally);",
            "down(s);",
            "up(s);",
            "if (timed_down(s)) up(s);",
            "down(w); @ up(w);",
            "down(door); g = 1 - g; up(door);",
            "down(door); g = 1; @ assert g == 1; g = 0; up(door);",
            "mutex_lock(m); h = (h + 1) % 2; @ mutex_unlock(m);",
            "mutex_lock(m); while (h == 1) wait(c, m); h = 1; mutex_unlock(m);",
            "mutex_lock(m); h = 0; signal(c); mutex_unlock(m);",
            "broadcast(c);",
            "await test_and_set(taken) == 0; @ taken = 0;",
            "atomic { other = owner; owner = $i; }",
            "critical in room as n;",
            "if (n == 0) { @ }",
            "while (flag[$i]) { @ }",
            "yield();");

    /** Statements that single out a member, or that spoil a lock. */
    private static final List<String> SPOILERS = List.of(
            "if (owner < $i) n = 1;",
            "if (other > $i) await n == 0;",
            "if (owner == 1) n = 2;",
            "owner = 1;",
            "flag[1] = false;",
            "await !flag[2];",
            "n = $i % 2;",
            "n = $i;",
            "flag[$i] = owner;",
            "flag[($i + 1) % 3] = true;",
            "flag[n] = true;",
            "owner = n;",
            "other = any(0, 2);",
            "up(own[1]);",
            "assert link[2] != $i;",
            "if (mine[1] == 1) n = 1;",
            "if (tally == 1) n = 1;",
            "set_priority($i);",
            "critical in room as $i;",
            "up(door);",
            "g = 0;",
            "h = 1;");

    private static final List<String> CLAIMS = List.of(
            "",
            "",
            "",
            "invariant n < 2 || owner == $none;",
            "possible n == 2;",
            "possible g == 1 && h == 1;",
            "final owner == $none;",
            "invariant !flag[1] || n < 2;",
            "possible owner == 2;");

    private static final List<String> MACHINES = List.of(
            "",
            "",
            "",
            "",
            "",
            "machine memory = tso;",
            "machine memory = safe;",
            "machine crashes = 1;",
            "machine spurious = true;",
            "machine scheduler = priority, cores = 1;",
            "machine scheduler = priority, cores = 2;");

    private final Random random;
    private final int first;
    private final double spoiling;

    private RandomFamilies(int seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        first = random.nextInt(2);
        spoiling = List.of(0.0, 0.0, 0.15, 0.4).get(seed % 4);
    }

    static String source(int seed) {
        RandomFamilies families = new RandomFamilies(seed);
        return families.program().replace("$none", String.valueOf(families.first - 1));
    }

    private String program() {
        int size = 2 + random.nextInt(3);
        int rest = size == 4 ? 0 : random.nextInt(5 - size);
        return """
                %s
                shared int owner = %s, link[6] = $none, mine[6], n, g, h, taken, tally;
                shared bool flag[6];
                binary semaphore s = 1, own[6];
                weak semaphore w = 1;
                semaphore door = 1;
                mutex %s m;
                %s condition c;
                region room;
                %s
                """.formatted(
                                pick(MACHINES),
                                pick(List.of("$none", "$none", "1")),
                                pick(List.of("", "inherit")),
                                pick(List.of("", "weak")),
                                pick(CLAIMS))
                + family("P", first, size)
                + (rest == 0 ? "" : family("Q", first + size, rest));
    }

    private String family(String name, int from, int size) {
        String body = switch (random.nextInt(4)) {
            case 0 -> statements(4);
            case 1 -> "forever { " + statements(3) + " }";
            default -> "forever { noncritical; " + statements(3) + " critical; " + statements(2) + " }";
        };
        String number = first == 0 && random.nextBoolean() ? "pid()" : "i";
        return "%s process %s(i in %d..%d) %s { int other = $none; %s }\n"
                .formatted(
                        from > first && random.nextInt(4) == 0 ? "daemon" : "",
                        name,
                        from,
                        from + size - 1,
                        from > first && random.nextInt(3) == 0 ? "priority 1" : "",
                        body.replace("$i", number));
    }

    private String statements(int most) {
        return IntStream.rangeClosed(0, random.nextInt(most))
                .mapToObj(any -> statement())
                .collect(Collectors.joining(" "));
    }

    private String statement() {
        String chosen = pick(random.nextDouble() < spoiling ? SPOILERS : SYMMETRIC);
        return chosen.contains("@") ? chosen.replace("@", statement()) : chosen;
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}

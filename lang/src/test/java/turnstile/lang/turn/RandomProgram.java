package turnstile.lang.turn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random program, built together with Java code that does the same and notes each shared access. */
final class RandomProgram {
    private record Term(String text, IntSupplier value) {}

    /** Something assignable. Evaluating {@code name} evaluates its index. */
    private record Place(String text, Supplier<String> name) {}

    private static final Map<String, IntBinaryOperator> ARITHMETIC = new TreeMap<>(Map.of(
            "+",
            (a, b) -> a + b,
            "-",
            (a, b) -> a - b,
            "*",
            (a, b) -> a * b,
            "/",
            (a, b) -> a / b,
            "%",
            (a, b) -> a % b));
    private static final Map<String, IntBinaryOperator> ORDER = new TreeMap<>(Map.of(
            "<",
            (a, b) -> bit(a < b),
            "<=",
            (a, b) -> bit(a <= b),
            ">",
            (a, b) -> bit(a > b),
            ">=",
            (a, b) -> bit(a >= b)));
    private static final Map<String, IntBinaryOperator> EQUALITY =
            new TreeMap<>(Map.of("==", (a, b) -> bit(a == b), "!=", (a, b) -> bit(a != b)));
    private static final List<String> SCALARS = List.of("x", "y", "flag", "j", "k", "ok");

    final List<String> accesses = new ArrayList<>();
    boolean faulted;

    private final Random random;
    private final Map<String, Integer> words = new HashMap<>(Map.of("x", 3, "y", -2, "j", 1, "k", 7));
    private final List<Term> statements = new ArrayList<>();

    RandomProgram(Random random) {
        this.random = random;
        for (int i = 0; i < 4; i++) {
            statements.add(statement());
        }
        for (String local : List.of("j", "k", "ok", "m[0]", "m[1]")) {
            statements.add(new Term("x = " + local + ";", () -> store("x", load(local))));
        }
        try {
            statements.forEach(RandomProgram::of);
        } catch (ArithmeticException divisionByZero) {
            faulted = true;
        }
    }

    String text() {
        return """
                shared int x = 3, y = -2, a[2]; shared bool flag;
                module Cell { shared int v; } Cell c[2];
                proc diff(p, q) { return p - q; }
                proc pick(bool p, q) { if (p) { q += p; return q; } y = q; }
                process P { int j = 1, k = 7, m[2]; bool ok;
                """ + statements.stream().map(Term::text).collect(Collectors.joining("\n")) + " }";
    }

    private Term statement() {
        Term test = term(3);
        Term then = assignment(3);
        Term otherwise = assignment(2);
        return new Term(
                "if (" + test.text() + ") " + then.text() + "; else " + otherwise.text() + ";",
                () -> (of(test) != 0 ? then : otherwise).value().getAsInt());
    }

    private Term term(int depth) {
        if (depth == 0) {
            int constant = pick(List.of(0, 1, 2, -1, 5, 9, Integer.MAX_VALUE, Integer.MIN_VALUE));
            String name = pick(SCALARS);
            return random.nextInt(3) == 0
                    ? new Term("(" + constant + ")", () -> constant)
                    : new Term(name, () -> load(name));
        }
        Term a = term(random.nextInt(depth));
        Term b = term(random.nextInt(depth));
        Term c = term(random.nextInt(depth));
        Place place = place(depth - 1);
        return switch (random.nextInt(14)) {
            case 0 -> chain(random.nextBoolean() ? ORDER : EQUALITY, a, b, c);
            case 1, 2 -> binary(pick(List.of(ARITHMETIC, ARITHMETIC, ORDER, EQUALITY)), a, b);
            case 3 -> term("(%s && %s || %s)", () -> bit((of(a) != 0 && of(b) != 0) || of(c) != 0), a, b, c);
            case 4 -> term("(%s && !%s && %s)", () -> bit(of(a) != 0 && of(b) == 0 && of(c) != 0), a, b, c);
            case 5 -> term("(%s - -%s * %s)", () -> of(a) - -of(b) * of(c), a, b, c);
            case 6 -> term("(%s ? %s : %s)", () -> of(a) != 0 ? of(b) : of(c), a, b, c);
            case 7 -> term("max(%s, min(%s, %s))", () -> Math.max(of(a), Math.min(of(b), of(c))), a, b, c);
            case 8 -> term("diff(%s, %s)", () -> of(a) - of(b), a, b);
            case 9 -> term("pick(%s, %s)", () -> pickProc(of(a), of(b)), a, b);
            case 10 -> new Term(place.text(), () -> load(place.name().get()));
            case 11 ->
                new Term(
                        "(" + place.text() + "++)",
                        () -> postIncrement(place.name().get()));
            default -> {
                Term assignment = assignment(depth - 1);
                yield term("(+(%s) + 0)", assignment.value(), assignment);
            }
        };
    }

    private int pickProc(int p, int q) {
        if (p != 0) {
            return q + 1;
        }
        store("y", q);
        return 0;
    }

    private int postIncrement(String name) {
        int old = load(name);
        store(name, old + 1);
        return old;
    }

    private Term binary(Map<String, IntBinaryOperator> operators, Term a, Term b) {
        String symbol = pick(List.copyOf(operators.keySet()));
        return new Term(
                "(" + a.text() + " " + symbol + " " + b.text() + ")",
                () -> operators.get(symbol).applyAsInt(of(a), of(b)));
    }

    private Term chain(Map<String, IntBinaryOperator> operators, Term a, Term b, Term c) {
        Term left = binary(operators, a, b);
        return binary(operators, new Term(left.text().substring(1, left.text().length() - 1), left.value()), c);
    }

    private Term assignment(int depth) {
        Place place = place(depth);
        Term value = term(depth);
        String symbol = pick(List.of("", "", "+", "-", "*"));
        return new Term(place.text() + " " + symbol + "= " + value.text(), () -> {
            String name = place.name().get();
            return store(
                    name, symbol.isEmpty() ? of(value) : ARITHMETIC.get(symbol).applyAsInt(load(name), of(value)));
        });
    }

    private Place place(int depth) {
        if (random.nextBoolean()) {
            String name = pick(SCALARS);
            return new Place(name, () -> name);
        }
        String array = pick(List.of("a[#]", "m[#]", "c[#].v"));
        if (random.nextInt(3) == 0) {
            return new Place(array.replace("#", "ok"), () -> array.replace("#", String.valueOf(load("ok"))));
        }
        Term index = term(Math.max(0, depth - 1));
        return new Place(array.replace("#", "!" + index.text()), () -> array.replace("#", of(index) == 0 ? "1" : "0"));
    }

    private int load(String name) {
        if (isShared(name)) {
            accesses.add(name);
        }
        return words.getOrDefault(name, 0);
    }

    private int store(String name, int value) {
        int stored = name.equals("flag") || name.equals("ok") ? bit(value != 0) : value;
        words.put(name, stored);
        if (isShared(name)) {
            accesses.add(name + "=" + stored);
        }
        return stored;
    }

    private static boolean isShared(String name) {
        return "jkom".indexOf(name.charAt(0)) < 0;
    }

    private static Term term(String pattern, IntSupplier value, Term... parts) {
        return new Term(
                String.format(
                        Locale.ROOT, pattern, Stream.of(parts).map(Term::text).toArray()),
                value);
    }

    private static int of(Term term) {
        return term.value().getAsInt();
    }

    private static int bit(boolean truth) {
        return truth ? 1 : 0;
    }

    private <T> T pick(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}

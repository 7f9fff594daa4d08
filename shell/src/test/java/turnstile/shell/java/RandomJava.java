package turnstile.shell.java;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes methods that mix every type of number with calls, arrays, boxes, loops and exceptions. */
final class RandomJava {
    private static final List<String> PLACES =
            List.of("i", "l", "d", "f", "b", "c", "field", "wide", "ints[i & 3]", "longs[b % 3]", "doubles[c & 1]");
    private static final List<String> CONSTANTS = List.of(
            "0",
            "1",
            "-1",
            "7",
            "33",
            "Integer.MIN_VALUE",
            "0x40000010",
            "(1L << 40)",
            "Long.MAX_VALUE",
            "0.1",
            "-2.5f",
            "1e18",
            "'x'");
    private static final List<String> TYPES = List.of("int", "long", "double", "float", "byte", "short", "char");

    private final Random random;

    RandomJava(long seed) {
        random = new Random(seed);
    }

    /** For {@link Snippet}: each of {@code m0()} and so on returns a text, and {@code all()} joins them. */
    String members(int methods) {
        return """
                static int field; static long wide;
                static double mix(long a, int b, double c) { wide ^= a; return b < c ? a : c; }
                """
                + IntStream.range(0, methods).mapToObj(this::method).collect(Collectors.joining())
                + IntStream.range(0, methods)
                        .mapToObj(number -> "m" + number + "()")
                        .collect(Collectors.joining(" + \"\\n\" + ", "static String all() { return ", "; }\n"));
    }

    private String method(int number) {
        return """
                static String m%d() {
                int i = 5; long l = -9; double d = 1.5; float f = 3; byte b = 2; char c = 'a'; String log = "";
                int[] ints = {1, 2, 3}; long[] longs = {4, 5, 6}; double[] doubles = {7, 8};
                %s
                return log + " " + i + " " + l + " " + d + " " + f + " " + b + " " + (int) c + " " + field + " " + wide
                    + Arrays.toString(ints) + Arrays.toString(longs) + Arrays.toString(doubles);
                }
                """.formatted(
                number, IntStream.range(0, 5).mapToObj(any -> guarded(2)).collect(Collectors.joining("\n")));
    }

    private String guarded(int depth) {
        return "try { " + statement(depth)
                + " } catch (ArithmeticException | IndexOutOfBoundsException e%d) { log += e%<d.getMessage(); }"
                        .formatted(depth);
    }

    private String statement(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(7)) {
            case 1 ->
                "if (" + condition(1) + ") { " + statement(depth - 1) + " } else { " + statement(depth - 1) + " }";
            case 2 ->
                "for (int n%d = 0; n%<d < 3; n%<d++) { %s if (%s) break; }"
                        .formatted(depth, guarded(depth - 1), condition(1));
            case 3 -> "try { " + statement(depth - 1) + " } finally { " + statement(depth - 1) + " }";
            case 4 ->
                "switch ((int) %s & 3) { case 0: %s case 1: %s break; default: log += 'd'; }"
                        .formatted(number(1), statement(depth - 1), statement(depth - 1));
            default -> pick(PLACES) + " " + pick(List.of("+=", "-=", "*=", "/=")) + " " + number(3) + ";";
        };
    }

    private String condition(int depth) {
        return number(depth) + pick(List.of(" < ", " <= ", " == ", " != ", " > ", " >= ")) + number(depth);
    }

    private String number(int depth) {
        return "("
                + switch (random.nextInt(depth == 0 ? 2 : 10)) {
                    case 0 -> pick(PLACES);
                    case 1 -> pick(CONSTANTS);
                    case 2 -> "(" + pick(TYPES) + ") " + number(depth - 1);
                    case 3 ->
                        whole(depth - 1)
                                + pick(List.of(" & ", " | ", " ^ ", " << ", " >> ", " >>> "))
                                + whole(depth - 1);
                    case 4 -> condition(depth - 1) + " ? " + number(depth - 1) + " : -" + number(depth - 1);
                    case 5 -> pick(PLACES) + pick(List.of("++", "--"));
                    case 6 ->
                        "mix((long) " + number(depth - 1) + ", (int) " + number(depth - 1) + ", " + number(depth - 1)
                                + ")";
                    case 7 -> "((Number) (0 + " + number(depth - 1) + ")).longValue()";
                    default -> number(depth - 1) + pick(List.of(" + ", " - ", " * ", " / ", " % ")) + number(depth - 1);
                }
                + ")";
    }

    private String whole(int depth) {
        return pick(List.of("(int) ", "(long) ")) + number(depth);
    }

    private String pick(List<String> among) {
        return among.get(random.nextInt(among.size()));
    }
}

package turnstile.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import turnstile.isa.Program;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

/** Damaged programs give a program or a diagnostic, and nothing else. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 2500);
    private static final Pattern PIECE = Pattern.compile("\\w+ *|\"[^\"\n]*\"|[^\\w]");
    private static final List<String> ODD = List.of(
            "2147483647",
            "-2147483648",
            "0",
            "\"",
            "/*",
            "\\",
            "\u0000",
            "−",
            "“",
            "\n",
            "..",
            "@",
            "goto x;",
            "x:",
            "[0]",
            ".x",
            "()",
            "atomic ",
            "return ",
            "any(0, 1)",
            "pid()",
            "++",
            "?1:",
            "handler timer ",
            "(i in 0..1)",
            " at ",
            "[1:2]");

    @Test
    void compiler() throws IOException {
        List<String> seeds = new ArrayList<>();
        for (Path file : Programs.examples()) {
            seeds.add(Files.readString(file));
        }
        fuzz(seeds, "t.turn");
    }

    @Test
    void assembler() throws IOException {
        List<String> seeds = new ArrayList<>(
                List.of(
                        ".const N 2\n.shared a[N]\nf: TSL RX, a[0]\nRET\n.process P(i in 0..N-1) priority i\n.local j\nCALL f\nMOVE a[i], j\n.final\nHALT\n"));
        for (Path file : Programs.examples()) {
            Program program = Loader.load(file, LoadOptions.NONE);
            seeds.add(Disassembler.image(program));
            seeds.add(Disassembler.listing(program).replaceAll(" *//.*", ""));
        }
        fuzz(seeds, "t.asm");
    }

    private static void fuzz(List<String> seeds, String name) {
        Random random = new Random(1);
        List<List<String>> pieces = seeds.stream()
                .map(seed ->
                        PIECE.matcher(seed).results().map(MatchResult::group).toList())
                .toList();
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = damage(pick(pieces, random), pick(pieces, random), random);
            try {
                Program program = load(name, text);
                if (program != null) {
                    RoundTripTest.assertRoundTrip(program);
                    accepted++;
                }
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("on this input:\n" + text, e);
            }
        }
        assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS - ROUNDS / 100);
    }

    private static Program load(String name, String text) {
        try {
            return Loader.load(new SourceFile(name, text), null, LoadOptions.NONE);
        } catch (InputException e) {
            assertThat(e.diagnostics()).isNotEmpty().allMatch(diagnostic -> diagnostic.position() != null);
            return null;
        }
    }

    private static String damage(List<String> original, List<String> other, Random random) {
        List<String> pieces = new ArrayList<>(original);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !pieces.isEmpty(); edits--) {
            int at = random.nextInt(pieces.size());
            switch (random.nextInt(12)) {
                case 0 -> pieces.subList(at, pieces.size()).clear();
                case 1, 2 -> pieces.remove(at);
                case 3, 4 -> pieces.add(at, pick(ODD, random));
                case 5 -> pieces.set(at, pick(ODD, random));
                case 6 -> pieces.add(at, pick(other, random));
                default -> pieces.set(at, alike(pieces.get(at), original, random));
            }
        }
        return String.join("", pieces);
    }

    /** A word for a word gets past the parser, and so reaches the later phases. */
    private static String alike(String piece, List<String> from, Random random) {
        boolean word = Character.isLetterOrDigit(piece.charAt(0));
        return pick(
                from.stream()
                        .filter(other -> Character.isLetterOrDigit(other.charAt(0)) == word)
                        .toList(),
                random);
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }
}

package turnstile.shell.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.shell.Terminal;

/** The cases of {@code verdicts.txt}, which explains its own notation. */
class JavaVerdictsTest {
    static final String INTERNAL =
            "_heap|_slot|_state|(monitor|[lL]ock|[sS]emaphore|waitSet|condition|queue)\\[\\d|Daemon-\\d|Thread-99|turnstile\\.|\\$\\$|library:\\d";

    private static final Pattern VERDICT = Pattern.compile("(?m)^  ([a-z-]+) +(violated|unknown)$");

    record Case(String title, String command, String verdicts, String pattern, String members) {
        static Case of(String text) {
            List<String> lines = Splitter.on('\n').limit(4).splitToList(text);
            List<String> expected = Splitter.on(": ").limit(2).splitToList(lines.get(2));
            return new Case(
                    lines.get(0),
                    lines.get(1),
                    expected.get(0),
                    expected.size() > 1 ? expected.get(1) : "",
                    lines.get(3));
        }

        @Override
        public String toString() {
            return title;
        }
    }

    @TempDir
    Path folder;

    static Stream<Case> cases() throws IOException {
        return Splitter.on("\n== ")
                .splitToStream(Files.readString(Path.of("src/test/resources/java/verdicts.txt")))
                .skip(1)
                .map(Case::of);
    }

    /** Those in which threads touch plain fields are the ones that the reduction could get wrong. */
    static Stream<Case> casesWithSharedFields() throws IOException {
        return cases().filter(each -> each.members.contains("n++") && each.members.contains("start("));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void getsItsVerdicts(Case tried) throws IOException {
        assertVerdicts(tried, "");
    }

    @ParameterizedTest
    @MethodSource("casesWithSharedFields")
    void getsTheSameWhenEveryAccessIsInterleaved(Case tried) throws IOException {
        assertVerdicts(tried, " --no-reduction partial-order");
    }

    private void assertVerdicts(Case tried, String options) throws IOException {
        Snippet.write(folder, tried.members);
        Terminal result = Terminal.type(folder, tried.command + " Main.java --hints none --max-states 20000" + options);
        String report = result.out() + result.err();
        assertThat(summary(result)).as("%s:%n%s", tried, report).isEqualTo(tried.verdicts);
        assertThat(report.replaceAll("\\s+", " "))
                .as(tried.title)
                .containsPattern(tried.pattern)
                .doesNotContainPattern(INTERNAL);
    }

    private static String summary(Terminal result) {
        return switch (result.exit()) {
            case 0 -> "holds";
            case 1 ->
                VERDICT.matcher(result.out())
                        .results()
                        .filter(line -> line.group(2).equals("violated"))
                        .map(line -> line.group(1))
                        .collect(Collectors.joining(" "));
            case 3 -> "unknown";
            default -> "error";
        };
    }
}

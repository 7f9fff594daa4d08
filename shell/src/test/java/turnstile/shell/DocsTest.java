package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Does what the manual shows. Each page gets a scratch folder. A code block after {@code <!-- file: NAME -->} is saved
 * there. In a {@code console} block, each {@code $ turnstile} line is run, and the lines below it must appear in its
 * output in that order, whatever their spacing; {@code ...} stands for anything.
 */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^(?:<!-- file: (\\S+) -->\\s*)?```(\\w*)\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]+)");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(ROOT.resolve("README.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesDoWhatThePageSays(Path page) throws IOException {
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            if (block.group(1) != null) {
                save(block.group(1), block.group(3));
            } else if (block.group(2).equals("lab")) {
                save("typed.lab", block.group(3));
                run("turnstile lab typed.lab");
            } else if (block.group(2).equals("console")) {
                Pattern.compile("(?m)^\\$ ")
                        .splitAsStream(block.group(3))
                        .filter(part -> !part.isBlank())
                        .forEach(this::run);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll(""))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    private void save(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private void run(String example) {
        List<String> lines = example.lines().toList();
        assertThat(lines.get(0)).matches("(\\./)?turnstile .*");
        Terminal result = Terminal.type(folder, lines.get(0).replaceFirst("\\S+ ", ""));
        String output = squeeze((result.out() + result.err()).replace(folder + File.separator, ""));
        int from = 0;
        for (String line : lines.subList(1, lines.size())) {
            for (String piece : line.split("\\.\\.\\.", -1)) {
                assertThat(output.substring(from)).as("$ %s", lines.get(0)).contains(squeeze(piece));
                from = output.indexOf(squeeze(piece), from) + squeeze(piece).length();
            }
        }
        if (lines.size() == 1) {
            assertThat(result.err()).as("$ %s", lines.get(0)).isEmpty();
        }
    }

    private static String squeeze(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}

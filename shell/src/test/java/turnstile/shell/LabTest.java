package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.apps.labs.Labs;
import turnstile.isa.source.SourceFile;

class LabTest {
    @TempDir
    Path folder;

    private Terminal lab(String text, String options) throws IOException {
        Files.writeString(folder.resolve("a.lab"), text);
        return Terminal.type(folder, "lab a.lab " + options);
    }

    static List<String> labs() {
        return Labs.names();
    }

    @Test
    void theLecturesWalkThroughsReplay() {
        Terminal result = Terminal.type(Path.of("src/test/resources"), "lab walkthroughs.lab");
        assertThat(result.err()).isEmpty();
        assertThat(result.out().lines().filter(line -> line.startsWith("FAILED")))
                .isEmpty();
        assertThat(result.out()).contains("expectations met");
    }

    @ParameterizedTest
    @MethodSource("labs")
    void aStarterFailsAndItsSolutionPasses(String name) throws IOException {
        Path solution = Path.of("src/test/resources/solutions", name);
        assertThat(Terminal.type(folder, "lab " + name).exit()).isEqualTo(Files.exists(solution) ? 1 : 0);
        assertThat(Terminal.type(folder, "init " + name + " work").exit()).isZero();
        for (SourceFile file : Labs.files(name)) {
            if (Files.exists(solution.resolve(file.name()))) {
                Files.copy(
                        solution.resolve(file.name()),
                        folder.resolve("work").resolve(file.name()),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
        assertThat(Terminal.type(folder, "lab work/" + name + ".lab").exit()).isZero();
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Files.writeString(folder.resolve("lock.turn"), "mine");
        assertThat(Terminal.type(folder, "init repair-peterson .").err()).contains("exists already");
        assertThat(folder.resolve("lock.turn")).hasContent("mine");
    }

    @Test
    void aFailureNamesItsLineAndBothValues() throws Exception {
        Terminal result = lab("LOAD counter-race\nStep P0 2\nexpect count < 1\n", "--junit r.xml");
        assertThat(result.out()).contains("a.lab:3: expected count < 1, but count == 1");
        assertThat(result.exit()).isEqualTo(1);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("r.xml").toFile())
                        .getElementsByTagName("failure")
                        .getLength())
                .isEqualTo(1);
        assertThat(lab("load peterson\nmeasure peterson\nexpect no violation\n", "--json")
                        .json()
                        .get("passed")
                        .getAsBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "save x.trace, cannot write",
        "measure peterson --html x.html, cannot write",
        "!ls, unknown command",
        "edit a.lab, not in a lab",
        "INIT spooler work, not in a lab",
        "lab spooler, not in a lab",
        "format 2, newer Turnstile"
    })
    void aLabStaysInsideTheSimulator(String line, String message) throws IOException {
        assertThat(lab(line, "").err()).contains("a.lab:1:1", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedule P0 count=1", "schedule KILL:P0", "set count 1"})
    void anAnswerMayOnlySchedule(String move) throws IOException {
        Files.writeString(folder.resolve("answer.lab"), move);
        assertThat(lab("load counter-race\nmoves answer.lab\n", "").err())
                .contains("answer.lab:1:1: only moves are allowed");
    }

    @Test
    void anyLinesGiveAResultOrADiagnostic() throws IOException {
        String[] words =
                ("step stepi next back goto last run until expect set spawn kill renice raise new down up why hint ps asm mem regs stats gantt schedule break watch moves pcb print"
                                + " P0 P1 s count 0 1 3 -1 99999999999 == is asleep semaphore cores memory tso timer critical \" * drain:P0")
                        .split(" ", -1);
        Random random = new Random(6);
        for (int i = 0; i < 300; i++) {
            String line = words[random.nextInt(31)]
                    + random.ints(random.nextInt(4), 31, words.length)
                            .mapToObj(word -> " " + words[word])
                            .collect(Collectors.joining());
            assertThat(lab("load counter-race\nstep P0\n" + line + "\nps\n", "").err())
                    .as(line)
                    .doesNotContain("internal error");
        }
    }
}

package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each level of hints tells what it promises and no more, wherever a violation is told. */
class HintsTest {
    private static final String SWAPPED = "buffer-swapped-downs";
    private static final String IF_ROUND_WAIT = """
            module Semaphore(initial) {
                shared int count = initial;
                mutex m;
                condition c;
                proc down() {
                    mutex_lock(m);
                    if (count == 0) wait(c, m);
                    count--;
                    mutex_unlock(m);
                }
                proc up() { mutex_lock(m); count++; signal(c); mutex_unlock(m); }
            }
            """;
    private static final String ASSIGNMENT = """
            format 1
            harness semaphore-harness.turn
            operation down()
            operation up()
            initial 0
            calls 3
            require safety 1
            allow mutex condition
            """;

    @TempDir
    Path folder;

    private static void assertTells(String level, String output) {
        assertThat(output.contains("Checked: with")).as(output).isEqualTo(level.equals("repair"));
        assertThat(output.contains("The cause lies at")).as(output).isEqualTo(level.equals("cause"));
    }

    private Terminal grade(String line, String options) throws IOException {
        Files.writeString(folder.resolve("mine.turn"), IF_ROUND_WAIT);
        Files.writeString(folder.resolve("sheet.txt"), ASSIGNMENT + line);
        return Terminal.type(folder, "grade sheet.txt mine.turn " + options);
    }

    @ParameterizedTest
    @CsvSource({"'', repair", "--hints repair, repair", "--hints cause, cause", "--hints none, none"})
    void checkTellsAsMuchAsIsAsked(String option, String level) {
        for (String format : List.of(" ", " --json ")) {
            Terminal result = Terminal.type(folder, "check " + SWAPPED + format + option);
            assertTells(level, result.out());
            assertThat(result.out()).contains("26", "down(full)", "Deadlock: nobody can move.");
            assertThat(result.out().contains("exclu is held by Consumer")).isEqualTo(!level.equals("none"));
            assertThat(result.exit()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', repair",
        "'', --hints cause, cause",
        "'', --hints none, none",
        "hints cause, '', cause",
        "hints none, '', none",
        "hints none, --hints repair, repair"
    })
    void gradeFollowsTheOptionAndElseTheAssignment(String line, String option, String level) throws IOException {
        for (String format : List.of("", "--json ")) {
            Terminal result = grade(line, format + option);
            assertTells(level, result.out());
            assertThat(result.out().contains("'while' in place of 'if' at ")).isEqualTo(level.equals("repair"));
            assertThat(result.exit()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "cause", "repair"})
    void theFeedbackPagesTellNoMoreThanTheAssignmentAllows(String level) throws IOException {
        grade("hints " + level, "--html all.html");
        assertTells(level, Files.readString(folder.resolve("all.html")));
    }

    @ParameterizedTest
    @CsvSource({"'', cause", "--hints repair, repair", "--hints none, none"})
    void aLabKeepsTheRepairToItself(String option, String level) throws IOException {
        Files.writeString(folder.resolve("a.lab"), "load " + SWAPPED + "\ncheck " + option);
        Terminal result = Terminal.type(folder, "lab a.lab");
        assertTells(level, result.out());
        assertThat(result.out()).contains("Deadlock: nobody can move.");
    }

    @Test
    void anUnknownLevelIsRefused() throws IOException {
        assertThat(List.of(
                        Terminal.type(folder, "check " + SWAPPED + " --hints all"),
                        grade("", "--hints all"),
                        grade("hints all", "")))
                .allSatisfy(result -> {
                    assertThat(result.exit()).isEqualTo(2);
                    assertThat(result.err()).contains("level of hints", "'all'");
                });
    }
}

package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.shell.io.Console;

class CliTest {
    @TempDir
    Path folder;

    private Terminal type(String line) {
        return Terminal.type(folder, line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        check petersen # did you mean 'peterson'?
        help chek # did you mean 'check'?
        chek peterson # did you mean 'check'?
        check peterson --memroy tso # did you mean '--memory'?
        check peterson --cores 0 # cores must be from 1 to 64
        check peterson --scheduler mlfq # 'any' and 'priority'
        check peterson --property mutex # unknown property
        check peterson --timeout soon # --timeout takes a time
        check peterson --save nowhere/x.trace # its folder does not exist
        check missing.turn # missing.turn
        run peterson --schedule P7 # there is no process 'P7'
        run peterson --quantum x # quantum must be a whole number
        measure buffer-swapped-downs # no lock to measure
        """)
    void badUsageIsExplained(String line, String message) {
        Terminal result = type(line);
        assertThat(result.err()).contains(message).doesNotContain("Exception");
        assertThat(result.out()).isEmpty();
        assertThat(result.exit()).isEqualTo(2);
    }

    @Test
    void anErrorShowsItsLineWithACaret() throws IOException {
        Files.writeString(folder.resolve("a.turn"), "shared int count;\nprocess A { cuont++; }\n");
        assertThat(type("check a.turn").err())
                .contains("a.turn:2:13: ", "'count'")
                .endsWith("  process A { cuont++; }\n              ^\n");
    }

    @ParameterizedTest
    @CsvSource({
        "check peterson, 0",
        "check buffer-swapped-downs, 1",
        "check inversion-spin, 1",
        "check peterson --max-states 5, 3",
        "measure peterson, 0",
        "run peterson --cycles 500 --seed 3, 0",
        "run inversion-spin --seed 1, 1"
    })
    void replayExitsAsTheOriginalDid(String line, int exit) {
        assertThat(type(line + " --save saved.trace").exit()).isEqualTo(exit);
        assertThat(type("replay saved.trace").exit()).isEqualTo(exit);
        assertThat(type("replay saved.trace --json").json().get("format").getAsInt())
                .isEqualTo(1);
    }

    @Test
    void theListingAssemblesToTheSameBehaviour() throws IOException {
        Files.writeString(folder.resolve("again.asm"), type("compile peterson").out());
        for (String command : List.of("check %s --memory tso", "run %s --cycles 999 --seed 5")) {
            JsonObject original =
                    type(command.formatted("peterson") + " --json").json();
            JsonObject again = type(command.formatted("again.asm") + " --json").json();
            for (String key : List.of("properties", "states", "shared", "instructions")) {
                assertThat(again.get(key)).isEqualTo(original.get(key));
            }
        }
    }

    @Test
    void outputCannotDriveTheTerminalButSurvivesInJson() throws IOException {
        Files.writeString(folder.resolve("a.turn"), "process A { print(\"\u001b[2J\u009b ü\"); }");
        assertThat(type("run a.turn").out()).startsWith("\\x1b[2J\\x9b ü\n");
        assertThat(type("run a.turn --json")
                        .json()
                        .getAsJsonArray("output")
                        .get(0)
                        .getAsString())
                .isEqualTo("\u001b[2J\u009b ü");
    }

    @Test
    void aProgramIsNeverWrittenOver() throws IOException {
        Files.writeString(folder.resolve("a.turn"), "process A { skip; }");
        assertThat(type("run a.turn --save a.turn").exit()).isEqualTo(2);
        assertThat(folder.resolve("a.turn")).hasContent("process A { skip; }");
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 141, ''", "No space left on device, 2, No space left on device"})
    void failingOutputEndsTheCommandCleanly(String reason, int exit, String message) throws IOException {
        Writer failing = mock(Writer.class);
        doThrow(new IOException(reason)).when(failing).flush();
        StringWriter err = new StringWriter();
        assertThat(Cli.execute(Console.plain(failing, err, folder), "check", "peterson"))
                .isEqualTo(exit);
        assertThat(err.toString()).contains(message).doesNotContain("Exception");
    }

    @Test
    void completesCommandsOptionsAndNames() {
        assertThat(type("--complete che").out()).isEqualTo("check\n");
        assertThat(type("--complete check --spu").out()).isEqualTo("--spurious\n");
        assertThat(type("--complete check x --memory t").out()).isEqualTo("tso\n");
        assertThat(type("--complete run buffer-swapped-d").out()).isEqualTo("buffer-swapped-downs\n");
    }

    @Test
    void helpExplainsTheCommandsOfTheCommandLineAndOfTheShell() {
        assertThat(type("help")).isEqualTo(type("--help"));
        assertThat(type("help check")).isEqualTo(type("check --help"));
        assertThat(type("help pcb").out()).contains("Example: pcb P0");
    }

    @Test
    void aRunThatIsCutShortSaysWhatIsKnown() {
        Terminal stuck = type("run inversion-spin --cycles 500");
        assertThat(stuck.out())
                .contains("The machine is stuck", "High spins at")
                .doesNotContain("nothing wrong");
        assertThat(stuck.exit()).isZero();
        assertThat(type("run inversion-spin --cycles 500 --json")
                        .json()
                        .get("outcome")
                        .getAsString())
                .isEqualTo("limit");
        assertThat(type("run peterson --cycles 500").out())
                .contains("Stopped by --cycles after 500")
                .doesNotContain("stuck", "fault");
    }

    @Test
    void aRunThatIsCutShortRecallsItsFindings() throws IOException {
        Files.writeString(folder.resolve("a.turn"), """
                mutex m;
                process L { lock(m); work(90); unlock(m); }
                process M priority 1 { pause(20); work(90); }
                process H priority 2 { pause(9); lock(m); }
                """);
        assertThat(type("run a.turn --cycles 50").out()).contains("priority-inversion", "It met 1 fault on the way");
    }

    @Test
    void aTraceShowsLevelsDemotionsAndBoosts() throws IOException {
        Files.writeString(folder.resolve("a.turn"), "process P(i in 0..1) { work(300); yield(); }");
        assertThat(type("run a.turn --scheduler mlfq --quantum 2 --trace").out().replaceAll(" +", " "))
                .containsSubsequence(
                        "2 0 P0 -- is demoted to level 1",
                        "2 0 P1 -- gets the core at level 0: P0 is lower, at level 1",
                        "-- boost: every process goes back to level 0",
                        "system call yield",
                        "-- leaves the core: it yields");
    }
}

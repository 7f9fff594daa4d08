package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import turnstile.sim.trace.Trace;
import turnstile.sim.trace.TraceFile;

/** Files in each released format. They are never regenerated: a later Turnstile must read them as they are. */
class StoredFormatsTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
    private static final Path FORMAT_2 = Path.of("src/test/resources/format-2");

    @Test
    void aCounterexampleReplays() {
        assertThat(Terminal.type(FORMAT_1, "replay counterexample.trace").out()).contains("is overtaken for ever");
    }

    /** Such a trace holds its seed, so this pins the policies, the random draws and the cost of each instruction. */
    @Test
    void aTimedRunReplaysToTheSameEnd() throws IOException {
        assertThat(Terminal.type(FORMAT_1, "replay timed.trace --json").json().get("shared"))
                .isEqualTo(JsonParser.parseString(Files.readString(FORMAT_1.resolve("timed-shared.json"))));
    }

    @Test
    void aLabAndAnAssignmentStillWork() {
        assertThat(Terminal.type(FORMAT_1, "lab everything.lab").exit()).isZero();
    }

    /** The story hides the harness's lines and names the library's file, which it can tell only by their origins. */
    @Test
    void aTraceOfFormat2KeepsTheOriginOfEachSource() {
        Trace trace = TraceFile.read(FORMAT_2.resolve("graded.trace"));
        assertThat(trace.program().code().stream()
                        .map(in -> in.position().file())
                        .distinct())
                .map(file -> file.name() + " " + file.origin())
                .containsExactlyInAnyOrder("harness.turn HARNESS", "locks/tsl.turn LIBRARY", "solution.turn USER");

        Terminal replay = Terminal.type(FORMAT_2, "replay graded.trace");
        assertThat(replay.exit()).isEqualTo(1);
        assertThat(replay.out())
                .contains(
                        "replayed 110 cycles",
                        "lib:7 await test_and_set(taken)",
                        "turnstile show locks/tsl.turn",
                        "T1 sleeps on it.sleepers (line 13)")
                .doesNotContain("harness");
    }
}

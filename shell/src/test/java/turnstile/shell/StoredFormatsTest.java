package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Files in each released format. They are never regenerated: a later Turnstile must read them as they are. */
class StoredFormatsTest {
    private static final Path FOLDER = Path.of("src/test/resources/format-1");

    @Test
    void aCounterexampleReplays() {
        assertThat(Terminal.type(FOLDER, "replay counterexample.trace").out()).contains("is overtaken for ever");
    }

    /** Such a trace holds its seed, so this pins the policies, the random draws and the cost of each instruction. */
    @Test
    void aTimedRunReplaysToTheSameEnd() throws IOException {
        assertThat(Terminal.type(FOLDER, "replay timed.trace --json").json().get("shared"))
                .isEqualTo(JsonParser.parseString(Files.readString(FOLDER.resolve("timed-shared.json"))));
    }

    @Test
    void aLabAndAnAssignmentStillWork() {
        assertThat(Terminal.type(FOLDER, "lab everything.lab").exit()).isZero();
    }
}

package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs whose verdicts and measures come from an independent model checker. */
class ConformanceTest {
    private static final Path FOLDER = Path.of("../lang/src/test/resources/programs");

    static List<String> cases() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/conformance.jsonl"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agrees(String line) {
        JsonObject expected = JsonParser.parseString(line).getAsJsonObject();
        Terminal result = Terminal.type(FOLDER, expected.get("command").getAsString() + " --json");
        assertContains(result.json(), expected.get("expect"));
        assertThat(result.exit()).isEqualTo(result.out().contains("\"violated\"") ? 1 : 0);
    }

    private static void assertContains(JsonElement actual, JsonElement expected) {
        if (expected.isJsonObject()) {
            expected.getAsJsonObject()
                    .asMap()
                    .forEach((key, value) ->
                            assertContains(actual.getAsJsonObject().get(key), value));
        } else {
            assertThat(actual).isEqualTo(expected);
        }
    }
}

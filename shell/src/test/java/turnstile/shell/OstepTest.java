package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.lang.ostep.OstepSource;
import turnstile.lang.ostep.OstepTranslator;
import turnstile.sim.ostep.OstepRun;

class OstepTest {
    private static final String COUNTER = """
            .var total
            .main
            .again
            mov total, %ax
            add $1, %ax
            mov %ax, total
            sub $1, %bx
            test $0, %bx
            jgt .again
            halt
            """;

    @TempDir
    Path folder;

    private Terminal ostep(String source, String options) throws IOException {
        Files.writeString(folder.resolve("a.s"), source);
        return Terminal.type(folder, "ostep -p a.s " + options);
    }

    @ParameterizedTest
    @CsvSource({"3, 200", "4, 150", "7, 157"})
    void theIntervalDecidesTheRace(int interval, int total) throws IOException {
        JsonObject json =
                ostep(COUNTER, "-t 2 -a bx=100 -M total --json -i " + interval).json();
        assertThat(json.getAsJsonObject("memory").get("total").getAsInt()).isEqualTo(total);
        assertThat(json.get("instructions").getAsInt()).isEqualTo(1202);
    }

    @Test
    void theTraceHasAColumnForEachThread() throws IOException {
        assertThat(ostep(".var x\nlea x, %cx\ncall .f\nhalt\n.f\nmov $5, 0(%cx,%dx,4)\nret\n", "-M x -R sp -c -i 3")
                        .out())
                .contains(
                        "    5   127996   1003 mov $5, 0(%cx,%dx,4)\n    5   127000   ------ Interrupt ------  ------ Interrupt ------  \n    5   127000                            1000 lea x, %cx\n");
    }

    @Test
    void eachScheduleOfCheckGivesItsValue() throws IOException {
        JsonArray endings =
                ostep(COUNTER, "-t 3 -a bx=2 -M total --check --json").json().getAsJsonArray("endings");
        assertThat(endings).hasSize(5);
        for (JsonElement ending : endings) {
            Terminal run = ostep(
                    COUNTER,
                    "-t 3 -a bx=2 -M total --json -P "
                            + ending.getAsJsonObject().get("schedule").getAsString());
            assertThat(run.json().get("memory"))
                    .isEqualTo(ending.getAsJsonObject().get("memory"));
        }
    }

    @Test
    void checkReportsAThreadThatSpinsForEver() throws IOException {
        Terminal result = ostep(".var m\n.top\nmov $1, %ax\nxchg %ax, m\ntest $0, %ax\njne .top\nhalt\n", "--check");
        assertThat(result.out()).contains("Thread 1 can spin for ever");
        assertThat(result.exit()).isEqualTo(1);
    }

    @Test
    void verboseShowsWhereEverythingIsLoaded() throws IOException {
        assertThat(ostep(COUNTER, "-v").out())
                .startsWith(
                        "ASSIGN VAR .var --> total 100\nASSIGN LABEL .main --> 1000\nASSIGN LABEL .again --> 1000\n\n")
                .contains("opcode add\npc:1001 LOADING          add $1, %ax\n");
    }

    @Test
    void aSeedMayBeAnyWholeNumber() throws IOException {
        String options = "-a bx=20 -i 9 -r -s ";
        Terminal large = ostep(COUNTER, options + "4294967297");
        assertThat(large.exit()).isZero();
        assertThat(large).isNotEqualTo(ostep(COUNTER, options + "1"));
        assertThat(ostep(COUNTER, options + "1.5").err()).contains("-s takes a whole number");
    }

    @Test
    void aYieldEndsTheTurn() throws IOException {
        assertThat(ostep("nop\nyield\nhalt\n", "").out()).contains("1000 nop\n1001 yield\n------ Interrupt");
    }

    @Test
    void aBadRegisterIsNamedWithItsLine() throws IOException {
        assertThat(ostep("nop\nmov $1, %zx\n", "").err()).contains("a.s:2:1: there is no register 'zx'");
    }

    @Property(seed = "5", tries = 400)
    void anyTextGivesAProgramOrADiagnostic(@ForAll long seed) {
        Random random = new Random(seed);
        int at = random.nextInt(COUNTER.length() - 4);
        String text = new StringBuilder(COUNTER)
                .replace(
                        at,
                        at + random.nextInt(4),
                        List.of("", "(", ")", ",", "$", "%", "\n", "99999999999", ".var ", "ret\n")
                                .get(random.nextInt(10)))
                .toString();
        try {
            OstepRun run = new OstepRun(
                    OstepTranslator.translate(
                            OstepSource.parse(new SourceFile("a.s", text)), List.of(Map.of()), 2, 1000),
                    new OstepRun.Switching(3, true, BigInteger.ONE, List.of()));
            run.run(100, OstepRun.Listener.NONE);
            assertThat(run.instructions()).isPositive();
        } catch (InputException e) {
            assertThat(e.diagnostics().get(0).position()).isNotNull();
        }
    }
}

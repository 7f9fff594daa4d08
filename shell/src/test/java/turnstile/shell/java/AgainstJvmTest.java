package turnstile.shell.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.shell.Terminal;

/** The real JVM says what a program prints, and some of the ways in which a threaded one can end. */
@Execution(ExecutionMode.CONCURRENT)
class AgainstJvmTest {
    private static final int RUNS_ON_HOST = 100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"Language", "Library"})
    void aHandMadeProgramPrintsTheSame(String name) throws Exception {
        assertPrintsTheSame(
                Path.of("src/test/resources/java/sequential", name + ".java").toAbsolutePath());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aGeneratedProgramPrintsTheSame(long seed) throws Exception {
        assertPrintsTheSame(
                Snippet.write(folder, new RandomJava(seed).members(15) + "MAIN { System.out.println(all()); }"));
    }

    /** A search forgets the values that steer nothing, and must keep all that reach the one which is tested. */
    @ParameterizedTest
    @ValueSource(longs = {3, 4})
    void aSearchComputesTheSame(long seed) throws Exception {
        String members = new RandomJava(seed).members(6) + "static long result() { all(); return wide + field; }";
        Path source = Snippet.write(folder, members + "MAIN { System.out.println(result()); }");
        String expected = HostJvm.outputOf(source, folder).get(0);
        Snippet.write(folder, members + "MAIN { assert result() == " + expected + "L; }");
        assertThat(assertions()).isEqualTo("holds");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int[] n = {0}; Thread t = start(() -> n[0] += 1); Thread.yield(); n[0] *= 2; t.join(); return n[0];",
                "Lock l = new ReentrantLock(); Thread t = start(() -> l.tryLock()); Thread.yield(); return l.tryLock();",
                "Queue<Integer> q = new LinkedBlockingQueue<>(); start(() -> q.add(1)); start(() -> q.add(2)); return q.poll();",
                "Thread t = start(() -> {}); Thread.yield(); return t.isAlive();",
                "ExecutorService p = Executors.newFixedThreadPool(1); Future<?> f = p.submit(() -> {}); p.shutdown(); return f.cancel(false);"
            })
    void eachOutcomeOnTheJvmIsAmongOurs(String body) throws Exception {
        String method = "public static Object outcome() throws Exception { " + body + " }";
        Method outcome = HostJvm.load(Snippet.write(folder, method), folder).getMethod("outcome");
        Set<String> seen = new TreeSet<>();
        for (int run = 0; run < RUNS_ON_HOST; run++) {
            seen.add(String.valueOf(outcome.invoke(null)));
        }
        for (String each : seen) {
            Snippet.write(folder, method + "MAIN { assert !String.valueOf(outcome()).equals(\"" + each + "\"); }");
            assertThat(assertions()).as("the outcome " + each).isEqualTo("violated");
        }
    }

    private String assertions() {
        Terminal result = Terminal.type(folder, "check Main.java --property assertions --hints none --json");
        assertThat(result.err()).isEmpty();
        return result.json().getAsJsonObject("properties").get("assertions").getAsString();
    }

    private void assertPrintsTheSame(Path source) throws Exception {
        List<String> expected = HostJvm.outputOf(source, folder);
        Terminal result = Terminal.run(folder, "run", source.toString(), "--json");
        assertThat(result.err()).isEmpty();
        List<String> printed = result.json().getAsJsonArray("output").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        SoftAssertions.assertSoftly(softly -> {
            for (int line = 0; line < Math.min(printed.size(), expected.size()); line++) {
                softly.assertThat(printed.get(line)).as("line " + (line + 1)).isEqualTo(expected.get(line));
            }
            softly.assertThat(printed.size()).as(result.out()).isEqualTo(expected.size());
        });
    }
}

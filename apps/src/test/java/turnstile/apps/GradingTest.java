package turnstile.apps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.apps.assignments.Assignments;
import turnstile.grade.Assignment;
import turnstile.grade.AssignmentReader;
import turnstile.grade.Criterion;
import turnstile.grade.Grade;
import turnstile.grade.Grader;
import turnstile.grade.export.ClassExport;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.sim.run.Runner;
import turnstile.sim.trace.Trace;
import turnstile.sim.trace.TraceFile;
import turnstile.sim.verdict.Verdict;

/** Each file under submissions/ASSIGNMENT is named after what the grader must say of it. */
class GradingTest {
    private static final Path SUBMISSIONS = Path.of("src/test/resources/submissions");

    @TempDir
    Path folder;

    private static Grade grade(Assignment assignment, Path file) {
        try (ClassExport export = ClassExport.of(List.of(file))) {
            return Grader.of(assignment, false)
                    .gradeAll(export.submissions(), grade -> {})
                    .get(0);
        }
    }

    private Grade grade(String assignment, String source) throws IOException {
        return grade(Assignments.load(assignment, folder), Files.writeString(folder.resolve("mine.turn"), source));
    }

    static List<String> assignments() {
        return Assignments.names();
    }

    static List<Path> submissions() throws IOException {
        try (Stream<Path> all = Files.walk(SUBMISSIONS)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !file.toString().contains("thorough-"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("assignments")
    void theStarterFailsAndTheSolutionPasses(String name) throws IOException {
        assertThat(grade(
                                name,
                                Assignments.file(name, "starter.turn")
                                        .orElseThrow()
                                        .text())
                        .result())
                .isEqualTo(Grade.Result.FAIL);
        Grade solution = grade(
                name, Assignments.file(name, "solution.turn").orElseThrow().text());
        assertThat(solution.score()).as("%s", solution.criteria()).isEqualTo(100);
    }

    @ParameterizedTest
    @MethodSource("submissions")
    void aSubmissionGetsItsVerdict(Path file) {
        Grade grade = grade(Assignments.load(file.getParent().getFileName().toString(), folder), file);
        String expected = file.getFileName().toString().split("--", -1)[0];
        String told = grade.criteria() + " " + grade.problems() + " " + grade.notes();
        assertThat(grade.result().id()).as(told).isEqualTo(expected.matches("pass|error") ? expected : "fail");
        if (expected.matches("error|forbidden")) {
            assertThat(grade.problems().get(0).position().file().name())
                    .isEqualTo(file.getFileName().toString());
        } else if (!expected.equals("pass")) {
            assertThat(grade.flaws().get(0).criterion().id()).as(told).isEqualTo(expected);
        }
        for (Grade.Flaw flaw : grade.flaws()) {
            Trace stored = TraceFile.read(new SourceFile("saved", TraceFile.write(flaw.trace())));
            assertThat(Runner.replay(stored).outcome().isFailure()).isTrue();
        }
    }

    /** It takes four downs and three ups, which is what --thorough searches. */
    @Test
    void kearnsAdmitsTooMany() {
        Assignment usual = Assignments.load("semaphore-from-binary", folder);
        Assignment larger = new Assignment(
                usual.name(),
                usual.title(),
                usual.harness(),
                usual.operations(),
                List.of(0),
                usual.thorough(),
                usual.thorough(),
                Map.of(Criterion.SAFETY, new Assignment.Weight(1, true)),
                usual.allowed(),
                usual.hints());
        assertThat(grade(larger, SUBMISSIONS.resolve("semaphore-from-binary/thorough-safety--kearns.turn"))
                        .criteria())
                .containsEntry(Criterion.SAFETY, Verdict.VIOLATED);
    }

    @Test
    void theSimplestWorkloadIsShown() {
        Grade grade = grade(
                Assignments.load("semaphore-from-tsl", folder),
                SUBMISSIONS.resolve("semaphore-from-tsl/no-lost-wakeup--releases-then-sleeps.turn"));
        assertThat(grade.flaws().get(0).workload()).isEqualTo("T1 calls down; T2 calls up, starting from 0.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "module S(n) { proc down() { assume false; } proc up() { } }",
                "module S(n) { proc down() { _due[1] = 9; } proc up() { } }",
                "module S(n) { daemon process P { skip; } proc down() { } proc up() { } }",
                "import \"semaphores/semaphore-from-tsl.turn\"; module S(n) { SemaphoreFromTsl s(n); proc down() { down(s); } proc up() { up(s); } }",
                "import \"../outside.turn\"; module S(n) { proc down() { } proc up() { } }"
            })
    void aSubmissionCannotGetRoundTheHarness(String source) throws IOException {
        Grade grade = grade("semaphore", source);
        assertThat(grade.problems()).isNotEmpty();
        assertThat(grade.score()).isZero();
    }

    /** Every mutant is caught, but for those that are listed with the reason why they are right. */
    static Stream<Arguments> mutants() {
        String[][] edits = {
            {"count--;", "skip;"},
            {"count++;", "skip;"},
            {"<= 0", "< 0"},
            {"<= 0", "== 0"},
            {"< 0", "<= 0"},
            {"== 0) w", "<= 0) w"},
            {"while (", "if ("},
            {"> 0", ">= 0"},
            {"> 0", "> 1"},
            {"== 1", ">= 1"},
            {"== 1", "== 0"},
            {"signal(", "broadcast("},
            {"wakeup(", "wakeup_all("},
            {"else guard = 0;", ""},
            {", guard)", ")"},
            {"down(m);", ""},
            {"mutex_unlock(m);", ""},
            {"= initial", "= 1"}
        };
        // The count of a monitor never goes below 0, and waking more waiters that test again does no harm.
        Set<String> right = Set.of("semaphore <= 0) w", "semaphore broadcast(");
        return Stream.of("semaphore", "semaphore-from-tsl", "semaphore-from-binary")
                .flatMap(name -> {
                    String solution = Assignments.file(name, "solution.turn")
                            .orElseThrow()
                            .text();
                    return Arrays.stream(edits)
                            .filter(edit -> solution.contains(edit[0]))
                            .map(edit -> Arguments.of(
                                    name,
                                    edit[0] + " -> " + edit[1],
                                    solution.replaceFirst(Pattern.quote(edit[0]), edit[1]),
                                    right.contains(name + " " + edit[1])));
                });
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("mutants")
    void aMutantIsCaughtOrIsRight(String assignment, String edit, String source, boolean right) throws IOException {
        assertThat(grade(assignment, source).result())
                .as("%s: %s", assignment, edit)
                .isEqualTo(right ? Grade.Result.PASS : Grade.Result.FAIL);
    }

    @Property(seed = "4", tries = 500)
    void aDamagedAssignmentGivesAResultOrADiagnostic(@ForAll long seed) {
        Random random = new Random(seed);
        SourceFile good = Assignments.file("semaphore", "assignment.txt").orElseThrow();
        int at = random.nextInt(good.text().length() - 9);
        String text = new StringBuilder(good.text())
                .replace(
                        at,
                        at + random.nextInt(9),
                        List.of("", "\n", " ", "99999999999", "(").get(random.nextInt(5)))
                .toString();
        try {
            assertThat(AssignmentReader.read("a", new SourceFile("a", text), name -> good)
                            .operations())
                    .isNotEmpty();
        } catch (InputException e) {
            assertThat(e.diagnostics().get(0).position()).isNotNull();
        }
    }
}

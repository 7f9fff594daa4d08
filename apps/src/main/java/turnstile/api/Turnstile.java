package turnstile.api;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import turnstile.apps.Programs;
import turnstile.apps.assignments.Assignments;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.SpinCheck;
import turnstile.check.repair.Hints;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.grade.Criterion;
import turnstile.grade.Grade;
import turnstile.grade.Grader;
import turnstile.grade.export.ClassExport;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.Variable;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceReader;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.run.Schedule;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/**
 * Runs, checks and grades from Java, as the command line does. An instance is a program with its options, and never
 * changes. Names and verdicts are spelled as in the JSON reports. Bad input throws {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * Turnstile.Checked result = Turnstile.load("peterson").option("memory", "tso").check();
 * assertEquals("violated", result.properties().get("mutual-exclusion"));
 * }</pre>
 */
public final class Turnstile {
    /**
     * The result of a search.
     *
     * @param properties "holds", "violated" or "unknown" for each property
     * @param diagnoses for each violated property, what goes wrong
     * @param bounded whether the verdicts cover only the runs that the program's assumptions leave
     */
    public record Checked(Map<String, String> properties, Map<String, String> diagnoses, long states, boolean bounded) {
        /** Whether every property holds. */
        public boolean holds() {
            return properties.values().stream().allMatch("holds"::equals);
        }
    }

    /**
     * The result of one run.
     *
     * @param outcome "finished", "deadlock", "violation" or "limit"
     * @param shared the final values of each shared variable; a single word is a list of one
     */
    public record Ran(String outcome, long cycles, List<String> output, Map<String, List<Integer>> shared) {}

    /**
     * The grade of one submission.
     *
     * @param verdict "pass", "fail", "unknown" or "error"
     * @param problems what kept it from being judged
     */
    public record Graded(String name, String verdict, int score, Map<String, String> criteria, List<String> problems) {}

    private final Function<LoadOptions, Program> source;
    private final LoadOptions load;
    private final Supplier<Options> options;
    private final long maxStates;

    private Turnstile(
            Function<LoadOptions, Program> source, LoadOptions load, Supplier<Options> options, long maxStates) {
        this.source = source;
        this.load = load;
        this.options = options;
        this.maxStates = maxStates;
    }

    /** A .turn or .asm file, or the name of a bundled program. It is read when it is run or checked. */
    public static Turnstile load(String fileOrName) {
        return new Turnstile(
                load -> Programs.load(fileOrName, Path.of(""), load), LoadOptions.NONE, () -> Options.NONE, 0);
    }

    /** A program in the .turn language. */
    public static Turnstile ofSource(String text) {
        return new Turnstile(
                load -> Loader.load(
                        SourceReader.decode("source.turn", text.getBytes(StandardCharsets.UTF_8)), null, load),
                LoadOptions.NONE,
                () -> Options.NONE,
                0);
    }

    /** As {@code -D NAME=VALUE}. */
    public Turnstile define(String name, int value) {
        return new Turnstile(
                source, new LoadOptions(with(load.defines(), name, value), load.uses(), null), options, maxStates);
    }

    /** As {@code --use TYPE=FILE}. */
    public Turnstile use(String type, String file) {
        return new Turnstile(
                source, new LoadOptions(load.defines(), with(load.uses(), type, file), null), options, maxStates);
    }

    /** Sets cores, scheduler, memory, crashes, spurious, quantum, seed, switch-cost or cycles. */
    public Turnstile option(String name, String value) {
        return new Turnstile(source, load, () -> options.get().parse(MachineOption.named(name), value), maxStates);
    }

    /** As {@code --max-states}. */
    public Turnstile maxStates(long states) {
        return new Turnstile(source, load, options, Math.max(1, states));
    }

    /** Checks the named properties over every interleaving, or all that apply if none is named. */
    public Checked check(String... properties) {
        return explained(() -> {
            Program program = source.apply(load);
            Set<Property> asked = Arrays.stream(properties).map(Property::parse).collect(Collectors.toSet());
            CheckResult result = Checker.check(
                    program,
                    Defaults.forCheck(program, options.get()),
                    asked,
                    SearchSettings.defaults().withMaxStates(maxStates));
            return new Checked(
                    converted(result.verdicts(), Property::id, Verdict::id),
                    converted(
                            result.counterexamples(),
                            Property::id,
                            found -> String.join(
                                    " ", Story.of(result.traceOf(found)).diagnosis())),
                    result.states(),
                    result.bounded());
        });
    }

    /** Runs once. {@code schedule} is as for {@code --schedule}, and may be empty. */
    public Ran run(String schedule) {
        return explained(() -> {
            Program program = source.apply(load);
            RunResult result = Runner.run(
                    program,
                    Defaults.forRun(program, options.get()),
                    SpinCheck::isHopeless,
                    Schedule.parse(schedule, program),
                    List.of(),
                    simulation -> {});
            return new Ran(
                    result.outcome().id(),
                    result.cycles(),
                    result.output(),
                    converted(result.shared(), Variable::name, values -> values));
        });
    }

    /** Grades files, folders or zips against a bundled assignment or an assignment file. */
    public static List<Graded> grade(String assignment, Path... submissions) {
        return explained(() -> {
            Grader grader = Grader.of(Assignments.load(assignment, Path.of("")).withHints(Hints.NONE), false);
            try (ClassExport export = ClassExport.of(List.of(submissions))) {
                return grader.gradeAll(export.submissions(), grade -> {}).stream()
                        .map(Turnstile::graded)
                        .toList();
            }
        });
    }

    private static Graded graded(Grade grade) {
        return new Graded(
                grade.name(),
                grade.result().id(),
                grade.score(),
                converted(grade.criteria(), Criterion::id, Verdict::id),
                grade.problems().stream().map(Diagnostic::toString).toList());
    }

    private static <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static <V> Map<String, V> with(Map<String, V> map, String key, V value) {
        Map<String, V> copy = new HashMap<>(map);
        copy.put(key, value);
        return copy;
    }

    private static <K, V, W> Map<String, W> converted(Map<K, V> map, Function<K, String> name, Function<V, W> value) {
        Map<String, W> result = new LinkedHashMap<>();
        map.forEach((key, each) -> result.put(name.apply(key), value.apply(each)));
        return Collections.unmodifiableMap(result);
    }
}

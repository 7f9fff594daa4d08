package turnstile.apps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.SpinCheck;
import turnstile.check.measure.MeasureResult;
import turnstile.check.measure.Measurer;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.watch.Statistic;
import turnstile.sim.watch.Statistics;

/**
 * One row of the comparison of locks, all of it from search or from a run.
 *
 * @param underTso whether mutual exclusion and the assertions hold with store buffers
 * @param invalidations for each entry in a run on four cores; null if the run went wrong or hardly anyone entered
 */
public record LockProfile(
        String name,
        int processes,
        Map<Property, Verdict> verdicts,
        MeasureResult measures,
        Verdict underTso,
        @Nullable Double invalidations) {
    private static final int CORES = 4;
    private static final int CYCLES = 20_000;

    /** {@code load} compiles the program with some of its constants replaced. */
    public static LockProfile of(String name, Function<Map<String, Integer>, Program> load, SearchSettings settings) {
        Program program = load.apply(Map.of());
        Options options = Defaults.forCheck(program);
        MeasureResult measures = Measurer.measure(program, options, settings);
        CheckResult plain = Checker.check(program, options, Set.of(), settings);
        Set<Property> safety = Set.of(Property.MUTUAL_EXCLUSION, Property.ASSERTIONS);
        // A lock that fails with two processes needs no search with more.
        Program pair = resized(load, 2, program);
        Verdict tso = Checker.check(
                        pair,
                        Defaults.forCheck(pair, Options.NONE.with(MachineOption.MEMORY, MemoryModel.TSO)),
                        safety,
                        settings)
                .overall();
        if (tso != Verdict.VIOLATED) {
            tso = Checker.check(program, options.with(MachineOption.MEMORY, MemoryModel.TSO), safety, settings)
                    .overall();
        }
        Double crowded = invalidations(resized(load, CORES, program));
        boolean excludes = plain.verdicts().get(Property.MUTUAL_EXCLUSION) == Verdict.HOLDS;
        Double invalidations = !excludes ? null : crowded != null ? crowded : invalidations(program);
        return new LockProfile(name, program.tasks().size(), plain.verdicts(), measures, tso, invalidations);
    }

    private static Program resized(Function<Map<String, Integer>, Program> load, int processes, Program fallback) {
        try {
            return load.apply(Map.of("N", processes));
        } catch (InputException e) {
            // The program has no N, or cannot be that size.
            return fallback;
        }
    }

    private static @Nullable Double invalidations(Program program) {
        List<Statistics> watching = new ArrayList<>();
        Options options = Defaults.forRun(
                program, Options.NONE.with(MachineOption.CORES, CORES).with(MachineOption.CYCLES, (long) CYCLES));
        RunResult run = Runner.run(
                program,
                options,
                SpinCheck::isHopeless,
                List.of(),
                List.of(),
                simulation -> watching.add(new Statistics(simulation)));
        long entries = watching.get(0).total(Statistic.ENTRIES);
        return run.outcome().isFailure() || entries == 0
                ? null
                : (double) watching.get(0).total(Statistic.INVALIDATIONS) / entries;
    }
}

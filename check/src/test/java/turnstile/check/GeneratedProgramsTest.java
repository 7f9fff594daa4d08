package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.check.run.RunResult;
import turnstile.check.run.Runner;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.check.trace.Trace;
import turnstile.check.trace.TraceFile;
import turnstile.hw.isa.Program;
import turnstile.hw.source.Names;
import turnstile.hw.source.SourceFile;
import turnstile.kernel.Moves;
import turnstile.kernel.Options;
import turnstile.kernel.Scheduling;
import turnstile.kernel.timed.Action;
import turnstile.kernel.timed.Simulation;
import turnstile.sync.Sync;

/** The search, the timed machine and the replay must agree with each other on programs that nobody designed. */
class GeneratedProgramsTest {
    private static final SearchSettings SETTINGS = SearchSettings.defaults().withMaxStates(20_000);
    /** A longer hunt: {@code -Dtries=5000}. */
    private static final int TRIES = Integer.getInteger("tries", 150);

    static IntStream seeds() {
        return IntStream.range(0, TRIES);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyCounterexampleReplaysToItsViolation(int seed) {
        String source = RandomPrograms.source(seed);
        CheckResult result = Snippets.check(source, SETTINGS);
        for (Counterexample found : result.counterexamples().values()) {
            Trace trace = TraceFile.read(new SourceFile("saved", TraceFile.write(Trace.of(result, found))));
            assertThat(Runner.replay(trace).outcome().isFailure()).as(source).isTrue();
            assertThat(Story.of(trace).diagnosis()).as(source).isNotEmpty();
            assertAllowedAndFair(trace, source);
        }
    }

    /** Each move obeys the options, and whatever is owed in the cycle, or at the end, is also done there. */
    private static void assertAllowedAndFair(Trace trace, String source) {
        Simulation simulation = trace.start();
        Set<List<Object>> owed = new HashSet<>();
        Set<List<Object>> made = new HashSet<>();
        for (int i = 0; i < trace.actions().size(); i++) {
            if (trace.actions().get(i) instanceof Action.Take take) {
                assertThat(simulation.moves().isAllowed(take.move())).as(source).isTrue();
                if (i >= trace.cycleStart()) {
                    owed.addAll(owedNow(simulation.moves()));
                    made.add(List.of(take.move().kind(), take.move().pid()));
                }
            }
            trace.actions().get(i).applyTo(simulation);
        }
        if (Violations.needsEdges(trace.finding().violation().property())) {
            owed.addAll(owedNow(simulation.moves()));
        }
        assertThat(owed).as(source).allMatch(made::contains);
    }

    private static List<List<Object>> owedNow(Moves moves) {
        return moves.all().stream()
                .filter(move -> moves.isAllowed(move) && moves.isOwed(move))
                .map(move -> List.<Object>of(move.kind(), move.pid()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noRunViolatesWhatHolds(int seed) {
        String source = RandomPrograms.source(seed);
        CheckResult result = Snippets.check(source, SETTINGS);
        // Strict priority is not fair, so it is compared only with a search under the same scheduler.
        List<String> policies = result.options().scheduler() == Scheduling.PRIORITY
                ? List.of("priority")
                : List.of("ageing", "round-robin", "fcfs", "mlfq", "random");
        for (int run = 0; run < 6; run++) {
            Options options = result.options()
                    .with(Map.of(
                            "seed",
                            "" + run,
                            "quantum",
                            "5",
                            "cycles",
                            "600",
                            "scheduler",
                            policies.get(run % policies.size())));
            RunResult ran = Runner.run(result.program(), options);
            Violation violation = ran.trace().finding().violation();
            if (violation != null) {
                assertThat(result.verdicts().get(violation.property()))
                        .as("%s%s %s", source, options, violation)
                        .isNotEqualTo(Verdict.HOLDS);
            }
            RunResult again = Runner.replay(ran.trace());
            assertThat(List.of(again.cycles(), again.output(), again.shared()))
                    .as("%s%s", source, options)
                    .isEqualTo(List.of(ran.cycles(), ran.output(), ran.shared()));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noReductionChangesAVerdict(int seed) {
        String source = RandomPrograms.source(seed);
        Set<Property> safety = Property.applicableTo(Snippets.compile(source));
        safety.removeIf(Violations::needsEdges);
        Reduction one = Reduction.values()[seed % Reduction.values().length];
        CheckResult plain = Snippets.check(source, SETTINGS.without(EnumSet.allOf(Reduction.class)));
        for (CheckResult reduced : List.of(
                Snippets.check(source, SETTINGS),
                Snippets.check(source, SETTINGS.without(Set.of(one))),
                Snippets.check(source, SETTINGS, safety.toArray(Property[]::new)))) {
            reduced.verdicts().forEach((property, verdict) -> {
                if (verdict != Verdict.UNKNOWN) {
                    assertThat(plain.verdicts().get(property))
                            .as("%s%s", source, property)
                            .isIn(verdict, Verdict.UNKNOWN);
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRunIsTheSameHoweverItIsCutAndRestored(int seed) {
        String source = RandomPrograms.source(seed);
        Program program = Snippets.compile(source);
        String policy = Names.of(Scheduling.values()[seed % Scheduling.values().length]);
        Options options = Options.forRun(
                program,
                Map.of("seed", "" + seed % 4, "quantum", "7", "switch-cost", "" + seed % 3, "scheduler", policy));
        Simulation whole = new Action.RunUntil(400).applyTo(Simulation.start(Sync.boot(program, options), List.of()));
        Simulation pieces = Simulation.start(Sync.boot(program, options), List.of());
        for (int cycle = 1; cycle <= 400; cycle++) {
            Simulation.Snapshot before = pieces.snapshot();
            pieces.advance(cycle + 20);
            pieces.restore(before);
            new Action.RunUntil(cycle).applyTo(pieces);
        }
        assertThat(pieces.kernel().hardware().state().snapshot())
                .as(source)
                .isEqualTo(whole.kernel().hardware().state().snapshot());
        assertThat(List.of(pieces.now(), pieces.instructions()))
                .as(source)
                .isEqualTo(List.of(whole.now(), whole.instructions()));
    }
}

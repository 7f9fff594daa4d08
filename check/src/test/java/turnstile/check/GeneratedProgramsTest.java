package turnstile.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.check.search.Reduction;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.SourceFile;
import turnstile.sim.Action;
import turnstile.sim.Moves;
import turnstile.sim.Simulation;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.trace.Trace;
import turnstile.sim.trace.TraceFile;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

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
            Trace trace = TraceFile.read(new SourceFile("saved", TraceFile.write(result.traceOf(found))));
            assertThat(Runner.replay(trace).outcome().isFailure()).as(source).isTrue();
            assertThat(Story.of(trace).diagnosis()).as(source).isNotEmpty();
            assertAllowedAndFair(trace, source);
        }
    }

    @Test
    void manyProgramsHaveThousandsOfStates() {
        assertThat(seeds().limit(150)
                        .filter(seed -> Snippets.check(RandomPrograms.source(seed), SETTINGS)
                                        .states()
                                > 1_000)
                        .count())
                .isGreaterThan(30);
    }

    /** Each property is also asked for alone, because the reductions that a search uses depend on what it is asked. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theVerdictsAreThoseOfTheDefinitions(int seed) {
        String source = RandomPrograms.source(seed);
        Program program = Snippets.compile(source);
        Definitions.violations(program, Defaults.forCheck(program), 1_500).ifPresent(violated -> {
            for (Property property : List.of(
                    Property.ASSERTIONS,
                    Property.MUTUAL_EXCLUSION,
                    Property.RACE_FREEDOM,
                    Property.DEADLOCK_FREEDOM,
                    Property.POSSIBILITY)) {
                if (property.appliesTo(program)) {
                    Counterexample found = Snippets.check(source, SETTINGS, property)
                            .counterexamples()
                            .get(property);
                    // Only this kind of deadlock is a matter of fairness, which FairRunsTest compares with its
                    // definition.
                    assertThat(found != null && found.violation() != Violation.NO_PROGRESS)
                            .as("%s%s", source, property)
                            .isEqualTo(violated.contains(property));
                }
            }
        });
    }

    /** Each move obeys the options, and whatever is owed in the cycle, or at the end, is also done there. */
    static void assertAllowedAndFair(Trace trace, String source) {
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
        Violation violation = trace.conclusion().violation();
        if (violation.property().isLiveness() && violation != Violation.STUCK) {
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
                    .with(MachineOption.SEED, (long) run)
                    .with(MachineOption.QUANTUM, 5)
                    .with(MachineOption.CYCLES, 600L)
                    .parse(MachineOption.SCHEDULER, policies.get(run % policies.size()));
            RunResult ran = Runner.run(result.program(), options, SpinCheck::isHopeless);
            Violation violation = ran.trace().conclusion().violation();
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
        Set<Property> safety = Property.checkedByDefault(Snippets.compile(source));
        safety.removeIf(Property::isLiveness);
        Reduction one = Reduction.values()[seed % Reduction.values().length];
        CheckResult plain = Snippets.check(source, SETTINGS.without(EnumSet.allOf(Reduction.class)));
        for (CheckResult reduced : List.of(
                Snippets.check(source, SETTINGS),
                Snippets.check(source, SETTINGS.without(Set.of(one))),
                Snippets.check(source, SETTINGS, safety.toArray(Property[]::new)))) {
            reduced.verdicts().forEach((property, verdict) -> {
                assertThat(reduced.counterexamples().containsKey(property))
                        .as(source)
                        .isEqualTo(verdict == Verdict.VIOLATED);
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
        Options options = Defaults.forRun(program)
                .with(MachineOption.SEED, seed % 4L)
                .with(MachineOption.QUANTUM, 7)
                .with(MachineOption.SWITCH_COST, seed % 3)
                .with(MachineOption.SCHEDULER, Scheduling.values()[seed % Scheduling.values().length]);
        Simulation whole = new Action.RunUntil(400).applyTo(Simulation.start(program, options, List.of()));
        Simulation pieces = Simulation.start(program, options, List.of());
        for (int cycle = 1; cycle <= 400; cycle++) {
            Simulation.Snapshot before = pieces.snapshot();
            pieces.advance(cycle + 20);
            pieces.restore(before);
            new Action.RunUntil(cycle).applyTo(pieces);
        }
        assertThat(pieces.machine().state().snapshot())
                .as(source)
                .isEqualTo(whole.machine().state().snapshot());
        assertThat(List.of(pieces.now(), pieces.instructions()))
                .as(source)
                .isEqualTo(List.of(whole.now(), whole.instructions()));
    }
}

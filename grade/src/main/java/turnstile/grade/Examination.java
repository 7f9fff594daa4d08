package turnstile.grade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.SpinCheck;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Words;
import turnstile.sim.MachineObserver;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Judges one {@link Subject} by each criterion of an assignment. */
final class Examination {
    /** Endless use as a lock is searched less far: a counter without a bound must not hold up the rest. */
    private static final int STARVATION_STATES = 400_000;

    private static final int STARVATION_VALUES = 40;
    private static final Criterion[] BASIC = {Criterion.SAFETY, Criterion.NO_LOST_WAKEUP, Criterion.NO_BUSY_WAITING};
    private static final int MOST_OWN_PERMITS = 1000;
    private static final String PROBE = """
            const THREADS = 1, CALLS = 1, INITIAL = 0, AS_LOCK = 0;
            Submission it(0);
            shared int passed;
            process T(i in 1..THREADS) { setup(); while (i == 1 && passed < %d) { down(it); passed++; } }
            """.formatted(MOST_OWN_PERMITS);

    private final Subject subject;
    private final Assignment assignment;
    private final Assignment.Size size;
    private final SearchSettings settings;
    private final List<String> notes;
    private final Map<Criterion, Verdict> verdicts = new EnumMap<>(Criterion.class);
    private final Map<Criterion, Grade.Flaw> flaws = new EnumMap<>(Criterion.class);
    private final Map<List<Integer>, Program> programs = new HashMap<>();
    private final List<Integer> initials;
    private boolean shrinks = true;

    Examination(Subject subject, Assignment assignment, Assignment.Size size, SearchSettings settings) {
        this.subject = subject;
        this.assignment = assignment;
        this.size = size;
        this.settings = settings;
        this.notes = new ArrayList<>(subject.notes());
        this.initials = assignment.initials().isEmpty()
                ? List.of(0)
                : subject.takesParameter() ? assignment.initials() : List.of(ownInitialValue());
    }

    /** How many downs get through before one blocks. */
    private int ownInitialValue() {
        InputException.require(
                assignment.operations().get(0).name().equals("down"),
                "the class needs a constructor that takes an int");
        Program probe = subject.plugInto(PROBE, size, 0, false);
        RunResult run = Runner.run(
                probe,
                Defaults.forRun(probe, Options.NONE.with(MachineOption.CYCLES, 500_000L)),
                SpinCheck::isHopeless);
        int passed = run.end().machine().word(probe.addressOf("passed"));
        int value = passed == MOST_OWN_PERMITS ? 0 : passed;
        notes.add("The class has no int constructor, so it was graded from its own initial value, " + value + ".");
        return value;
    }

    /** As {@link #grade}, without looking for the simplest run of each flaw. */
    Grade verdictsOnly(String name) {
        shrinks = false;
        return grade(name);
    }

    /** Whether the flaw of another version shows in this one too, with the same few calls. */
    boolean stillHas(Grade.Flaw flaw) {
        return flaw.criterion() != Criterion.STARVATION_FREEDOM
                && trial(flaw.setup()).violationOf(flaw.criterion()) != null;
    }

    private Trial trial(Grade.Setup setup) {
        return new Trial(program(setup.size(), setup.initial()), setup.spurious(), settings);
    }

    Grade grade(String name) {
        Optional<Diagnostic> forbidden = subject.forbiddenIn(program(size, initials.get(0)), assignment.allowed());
        if (forbidden.isPresent()) {
            return Grade.refused(name, Grade.Result.FAIL, assignment, List.of(forbidden.get()));
        }
        if (wakesSpuriously() && initials.stream().allMatch(this::isRightDespiteSpuriousWakeups)) {
            Stream.concat(Arrays.stream(BASIC), Stream.of(Criterion.SPURIOUS_WAKEUPS))
                    .forEach(criterion -> verdicts.put(criterion, Verdict.HOLDS));
        } else {
            judge(false, BASIC);
            judgeSpurious();
        }
        if (assignment.criteria().containsKey(Criterion.STARVATION_FREEDOM)) {
            judgeStarvation();
        }
        verdicts.keySet().retainAll(assignment.criteria().keySet());
        flaws.keySet().retainAll(assignment.criteria().keySet());
        notes.add("Searched every mix of up to " + size.threads() + " threads and " + size.calls() + " calls"
                + from(initials) + ".");
        return new Grade(name, result(), score(), verdicts, List.copyOf(flaws.values()), notes, List.of());
    }

    private Program program(Assignment.Size bounds, int initial) {
        return programs.computeIfAbsent(
                List.of(bounds.threads(), bounds.calls(), initial),
                key -> subject.plugInto(assignment.harness().text(), bounds, initial, false));
    }

    /** The runs with spurious wakeups include those without, so a right solution needs only this one search. */
    private boolean isRightDespiteSpuriousWakeups(int initial) {
        Trial trial = new Trial(program(size, initial), true, settings);
        return trial.isConclusive() && Arrays.stream(BASIC).allMatch(criterion -> trial.violationOf(criterion) == null);
    }

    /** Only a sleeper on a condition can. */
    private boolean wakesSpuriously() {
        return assignment.criteria().containsKey(Criterion.SPURIOUS_WAKEUPS)
                && program(size, initials.get(0)).objects().stream()
                        .anyMatch(object -> object.kind() == KernelObject.Kind.CONDITION);
    }

    /** The full size decides. Only what fails there is looked for again, from the smallest workload up. */
    private void judge(boolean spurious, Criterion... criteria) {
        Arrays.stream(criteria).forEach(criterion -> verdicts.put(criterion, Verdict.HOLDS));
        for (int initial : initials) {
            Grade.Setup setup = new Grade.Setup(size, initial, spurious);
            Trial trial = trial(setup);
            for (Criterion criterion : criteria) {
                if (!flaws.containsKey(criterion) && !record(trial, criterion, setup) && !trial.isConclusive()) {
                    verdicts.put(criterion, Verdict.UNKNOWN);
                }
            }
        }
        Set<Criterion> toShrink =
                Arrays.stream(criteria).filter(flaws::containsKey).collect(Collectors.toCollection(TreeSet::new));
        for (int calls = 1; shrinks && calls <= size.calls(); calls++) {
            for (int threads = 1; threads <= Math.min(calls, size.threads()); threads++) {
                shrink(toShrink, new Assignment.Size(threads, calls), spurious);
            }
        }
        if (Arrays.stream(criteria).anyMatch(criterion -> verdicts.get(criterion) == Verdict.UNKNOWN)) {
            notes.add("A search hit a limit of states, time or memory, or a bound of the model, so some "
                    + "criteria are unknown.");
        }
    }

    private void shrink(Set<Criterion> open, Assignment.Size smaller, boolean spurious) {
        for (int i = 0; i < initials.size() && !open.isEmpty(); i++) {
            Grade.Setup setup = new Grade.Setup(smaller, initials.get(i), spurious);
            Trial trial = trial(setup);
            open.removeIf(criterion -> record(trial, criterion, setup));
        }
    }

    private boolean record(Trial trial, Criterion criterion, Grade.Setup setup) {
        Trace trace = trial.violationOf(criterion);
        if (trace != null) {
            verdicts.put(criterion, Verdict.VIOLATED);
            flaws.put(
                    criterion,
                    new Grade.Flaw(criterion, callsIn(trace) + from(List.of(setup.initial())) + ".", trace, setup));
        }
        return trace != null;
    }

    /** What fails without spurious wakeups fails with them too, and what is too large only gets larger. */
    private void judgeSpurious() {
        Verdict plain = Verdict.worstOf(Stream.of(Criterion.SAFETY, Criterion.NO_LOST_WAKEUP)
                .map(verdicts::get)
                .toList());
        if (plain != Verdict.HOLDS || !wakesSpuriously()) {
            verdicts.put(Criterion.SPURIOUS_WAKEUPS, plain);
        } else {
            judge(true, Criterion.SPURIOUS_WAKEUPS);
        }
    }

    private void judgeStarvation() {
        Criterion criterion = Criterion.STARVATION_FREEDOM;
        if (!subject.takesParameter() && !assignment.initials().isEmpty() && initials.get(0) != 1) {
            verdicts.put(criterion, Verdict.UNKNOWN);
            notes.add("It does not start at 1, so it was not tried as a lock.");
            return;
        }
        Program program = subject.plugInto(assignment.harness().text(), assignment.size(), 1, true);
        if (!Property.checkedByDefault(program).contains(Property.STARVATION_FREEDOM)) {
            verdicts.put(criterion, Verdict.UNKNOWN);
            notes.add("Used as a lock, it never lets a thread in.");
            return;
        }
        SearchSettings brief = settings.withMaxStates(STARVATION_STATES).withMaxValues(STARVATION_VALUES);
        CheckResult result =
                Checker.check(program, Defaults.forCheck(program), Set.of(Property.STARVATION_FREEDOM), brief);
        verdicts.put(
                criterion, result.bounded() && result.overall() == Verdict.HOLDS ? Verdict.UNKNOWN : result.overall());
        if (result.overall() == Verdict.VIOLATED) {
            flaws.put(
                    criterion,
                    new Grade.Flaw(
                            criterion,
                            assignment.size().threads() + " threads enter and leave for ever.",
                            result.firstTrace(),
                            new Grade.Setup(assignment.size(), 1, false)));
        } else if (verdicts.get(criterion) == Verdict.UNKNOWN) {
            notes.add("Used as a lock for ever it has too many states, as when a counter keeps growing, so "
                    + "starvation-freedom is unknown.");
        }
    }

    private String from(List<Integer> values) {
        return assignment.initials().isEmpty()
                ? ""
                : ", starting from "
                        + Words.list(values.stream().map(String::valueOf).toList());
    }

    /** The harness prints each call as it begins. */
    private static String callsIn(Trace trace) {
        Map<String, List<String>> calls = new TreeMap<>();
        Replay.verified(
                trace,
                simulation -> simulation.machine().observe(new MachineObserver() {
                    @Override
                    public void printed(int pid, String line) {
                        if (line.startsWith("> calls ")) {
                            calls.computeIfAbsent(trace.program().taskName(pid), name -> new ArrayList<>())
                                    .add(line.substring("> calls ".length()));
                        }
                    }
                }));
        return calls.isEmpty()
                ? "Before any call"
                : calls.entrySet().stream()
                        .map(each -> each.getKey() + " calls " + String.join(", then ", each.getValue()))
                        .collect(Collectors.joining("; "));
    }

    private Grade.Result result() {
        List<Verdict> required = assignment.criteria().entrySet().stream()
                .filter(entry -> entry.getValue().required())
                .map(entry -> verdicts.get(entry.getKey()))
                .toList();
        return switch (Verdict.worstOf(required)) {
            case HOLDS -> Grade.Result.PASS;
            case VIOLATED -> Grade.Result.FAIL;
            case UNKNOWN -> Grade.Result.UNKNOWN;
        };
    }

    /** Code that does nothing never blocks and never spins, so without safety the other criteria earn nothing. */
    private int score() {
        return verdicts.get(Criterion.SAFETY) == Verdict.VIOLATED
                ? 0
                : assignment.criteria().entrySet().stream()
                        .filter(entry -> verdicts.get(entry.getKey()) == Verdict.HOLDS)
                        .mapToInt(entry -> entry.getValue().points())
                        .sum();
    }
}

package turnstile.shell.session;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turnstile.check.CheckResult;
import turnstile.check.SpinCheck;
import turnstile.check.repair.Hints;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Words;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.lang.outline.Editable;
import turnstile.shell.command.ProgramOptions;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.shell.report.StoryView;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.record.JavaNames;
import turnstile.sim.run.Endings;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Violation;
import turnstile.sim.watch.SemaphoreHolders;

/** What the commands of the shell, or of a lab, work on. */
final class Session {
    /** What is loaded at first, so that semaphores can be tried by hand. */
    private static final String BLANK = """
            // Three processes that only compute.
            daemon process A { forever work(1); }
            daemon process B { forever work(1); }
            daemon process C { forever work(1); }
            """;

    /** A file or a bundled program, with the options that it was compiled with. */
    record Origin(String name, ProgramOptions options) {}

    final Console console;
    /** How much {@code check} tells unless it is asked for another level. */
    final Hints hints;

    final AtomicBoolean interrupted = new AtomicBoolean();
    final Stops stops = new Stops();
    /** The machine's options that the user has set, as opposed to the defaults of a run. */
    Options given = Options.NONE;

    History history;

    @Nullable
    CheckResult lastCheck;

    @Nullable
    Integer lastExit;

    /** What {@code load} was given; null for the blank machine and for a saved run. */
    @Nullable
    Origin origin;

    private Supplier<Program> source = () -> Loader.load(new SourceFile("blank.turn", BLANK), null, LoadOptions.NONE);

    Session(Console console, Hints hints) {
        this.console = console;
        this.hints = hints;
        this.history = fresh(source.get(), Options.NONE);
    }

    private static History fresh(Program program, Options options) {
        return new History(
                Trace.of(program, Defaults.forRun(program, options), List.of(), List.of(), Trace.Conclusion.NOTHING));
    }

    /** If the program does not load, the session stays as it was. Breakpoints stay only with the same program. */
    void load(Origin newOrigin, Options options) {
        start(() -> newOrigin.options().load(console, newOrigin.name()), options);
        if (origin == null || !origin.name().equals(newOrigin.name())) {
            stops.clear();
        }
        origin = newOrigin;
        console.line("Loaded " + program().name() + ": "
                + Words.list(machine().usedPids().mapToObj(program()::taskName).toList()) + ".");
    }

    private void start(Supplier<Program> newSource, Options options) {
        history = fresh(newSource.get(), options);
        source = newSource;
        given = options;
        lastCheck = null;
        stops.forgetWatches();
    }

    void reload() {
        start(source, given);
    }

    void open(Trace trace) {
        start(trace::program, trace.options());
        stops.clear();
        origin = null;
        history = new History(trace);
    }

    /** The program's source to experiment on. A saved run has none, and nor has a file that changed after loading. */
    Optional<Editable> editable() {
        try {
            return Optional.ofNullable(origin)
                    .map(loaded -> loaded.options().open(console, loaded.name()))
                    .filter(again -> filesOf(again.compile(Map.of())).equals(filesOf(program())));
        } catch (InputException noLongerLoads) {
            return Optional.empty();
        }
    }

    private static Set<SourceFile> filesOf(Program program) {
        return program.code().stream().map(in -> in.position().file()).collect(Collectors.toSet());
    }

    Simulation simulation() {
        return history.simulation();
    }

    Machine machine() {
        return simulation().machine();
    }

    Program program() {
        return JavaNames.now(machine());
    }

    int object(String name) {
        List<String> names =
                program().objects().stream().map(KernelObject::fullName).toList();
        InputException.require(
                names.contains(name), "there is no semaphore, mutex or queue '" + name + "'" + Names.hint(name, names));
        return names.indexOf(name);
    }

    /** What is wrong in the present state, if anything. */
    @Nullable
    Violation violation() {
        return Endings.violationIn(simulation());
    }

    boolean isDeadlocked() {
        return violation() == Violation.ASLEEP || (simulation().failure() == null && SpinCheck.isHopeless(machine()));
    }

    Trace trace() {
        return history.trace(Trace.Conclusion.of(violation()));
    }

    /** Runs again from the start, with observers that the live run does without. */
    Simulation replay(Consumer<Simulation> attach) {
        return Replay.verified(history.trace(Trace.Conclusion.NOTHING), attach);
    }

    SemaphoreHolders holders() {
        SemaphoreHolders holders = new SemaphoreHolders();
        replay(simulation -> holders.attach(simulation.machine()));
        return holders;
    }

    /** Does an action, and says what it did. */
    void perform(Action action) {

        narrated(action).print(console);
    }

    Narration narrated(Action action) {
        try (Narration narration = new Narration(simulation())) {
            history.perform(action);
            narration.noteMove(history.position(), action);
            return narration;
        }
    }

    /** Says so if the run has come to a bad end. */
    void reportEnding() {
        if (violation() != null) {
            StoryView.printDiagnosis(console, Story.of(trace()));
        } else if (simulation().failure() != null) {
            console.line("The run ends here: an assumption is false.");
        }
    }

    void print(List<String> lines) {
        lines.forEach(line -> console.line(Text.cut(line, console.width() - 1)));
    }
}

package turnstile.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.check.SpinCheck;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;
import turnstile.shell.report.RunView;
import turnstile.shell.report.SurveyReport;
import turnstile.sim.Simulation;
import turnstile.sim.run.Kill;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.run.Schedule;
import turnstile.sim.run.Survey;

@Command(
        name = "run",
        description = "Run a program once. The same options give the same run everywhere.",
        footer = {"", "Example: turnstile run spooler-race --schedule \"A B*3 A\""})
public final class RunCommand implements Callable<Integer> {
    private static final int MOST_RUNS = 1_000_000;

    private final Console console;

    @Parameters(
            paramLabel = "PROGRAM",
            arity = "1..*",
            description = "A .turn or .asm file, .java files or their folder, or a bundled program.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ProgramOptions source = new ProgramOptions();

    @Mixin
    private RunOptions machine = new RunOptions();

    @Option(
            names = "--schedule",
            paramLabel = "MOVES",
            description = "Take these steps first, as in \"P0 P1*3\"; then the policy goes on.")
    private String schedule = "";

    @Option(
            names = "--kill",
            paramLabel = "P@WHEN",
            description = "Kill a process: P0@120 (a cycle), P0@line:7 or P0@critical. Repeatable.")
    private List<String> kills = new ArrayList<>();

    @Option(names = "--trace", description = "Show each instruction, context switch and interrupt.")
    private boolean trace;

    @Option(names = "--stats", description = "Show statistics for each process.")
    private boolean stats;

    @Option(names = "--gantt", description = "Show which process had which core when.")
    private boolean gantt;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Run with N seeds, and tally the outcomes and final values.")
    private @Nullable Integer runs;

    @Mixin
    private TraceOptions files = new TraceOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        files.validate(console);
        Program program = source.open(console, names).compile(Map.of());
        Options options = Defaults.forRun(program, machine.machine());
        return runs == null ? runOnce(program, options) : survey(program, options, runs);
    }

    private RunResult run(Program program, Options options, Consumer<Simulation> attach) {
        return Runner.run(
                program,
                options,
                SpinCheck::isHopeless,
                Schedule.parse(schedule, program),
                kills.stream().map(kill -> Kill.parse(kill, program)).toList(),
                attach);
    }

    private int runOnce(Program program, Options options) {
        RunView view = new RunView(console, json, trace, stats, gantt);
        RunResult result = run(program, options, view::attach);
        view.show(result);
        files.write(console, result::trace);
        return result.outcome().isFailure() ? Exit.VIOLATION : Exit.OK;
    }

    /** The files get the first failure, or else the first run. */
    private int survey(Program program, Options options, int count) {
        InputException.require(count >= 1 && count <= MOST_RUNS, "--runs must be from 1 to " + MOST_RUNS);
        InputException.require(
                !trace && !stats && !gantt, "--trace, --stats and --gantt show one run, so they do not go with --runs");
        Survey survey = Survey.of(options, count, seeded -> run(program, seeded, simulation -> {}));
        if (json) {
            Json.print(console, SurveyReport.json(survey));
        } else {
            SurveyReport.print(console, survey);
        }
        Long failing = survey.firstFailure();
        files.write(
                console,
                () -> run(
                                program,
                                failing == null ? options : options.with(MachineOption.SEED, failing),
                                simulation -> {})
                        .trace());
        return failing != null ? Exit.VIOLATION : Exit.OK;
    }
}

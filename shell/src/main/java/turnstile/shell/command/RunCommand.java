package turnstile.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.check.run.Kill;
import turnstile.check.run.RunResult;
import turnstile.check.run.Runner;
import turnstile.check.run.Schedule;
import turnstile.hw.isa.Program;
import turnstile.kernel.Options;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;
import turnstile.shell.report.RunReport;

@Command(
        name = "run",
        description = "Run a program once. The same options give the same run everywhere.",
        footer = {"", "Example: turnstile run spooler-race --schedule \"A B*3 A\""})
public final class RunCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PROGRAM", description = "A .turn or .asm file, or a bundled program.")
    private String name = "";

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
        Program program = source.load(console, name);
        RunResult result = Runner.run(
                program,
                Options.forRun(program, machine.machine()),
                Schedule.parse(schedule, program),
                kills.stream().map(kill -> Kill.parse(kill, program)).toList(),
                simulation -> {});
        if (json) {
            Json.print(console, RunReport.json(result));
        } else {
            RunReport.printOutput(console, result);
            RunReport.printEnding(console, result);
        }
        files.write(console, result::trace);
        return result.outcome().isFailure() ? Exit.VIOLATION : Exit.OK;
    }
}

package turnstile.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.repair.CheckRepairs;
import turnstile.check.repair.Hints;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.lang.outline.Editable;
import turnstile.shell.io.Console;
import turnstile.shell.report.CheckReport;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;
import turnstile.sim.verdict.Property;

@Command(
        name = "check",
        description = "Check a program's properties over every interleaving.",
        footer = {"", "Example: turnstile check peterson --memory tso"})
public final class CheckCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "PROGRAM",
            arity = "1..*",
            description = "A .turn or .asm file, .java files or their folder, or a bundled program.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--property",
            paramLabel = "NAME",
            split = ",",
            description = "Check only this: assertions, mutual-exclusion, deadlock-freedom, starvation-freedom, "
                    + "exit-progress, termination, possibility or race-freedom. Repeatable.")
    private List<String> properties = new ArrayList<>();

    @Mixin
    private ProgramOptions source = new ProgramOptions();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private TraceOptions files = new TraceOptions();

    @Option(
            names = "--hints",
            paramLabel = "LEVEL",
            description = "How much to tell of each bug: none, cause or repair (the default).")
    private String hints = "repair";

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Set<Property> asked = properties.stream().map(Property::parse).collect(Collectors.toSet());
        SearchSettings settings = search.settings(console, () -> false);
        files.validate(console);
        Hints level = Hints.parse(hints);
        Editable editable = source.open(console, names);
        Program program = editable.compile(Map.of());
        CheckResult result = Checker.check(program, Defaults.forCheck(program, search.machine()), asked, settings);
        CheckReport report = new CheckReport(result, new CheckRepairs(editable, result, settings), level);
        if (json) {
            Json.print(console, report.json());
        } else {
            report.print(console);
        }
        files.write(console, result);
        return Exit.of(result.overall());
    }
}

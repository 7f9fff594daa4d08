package turnstile.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.check.measure.Bound;
import turnstile.check.measure.Measure;
import turnstile.check.measure.MeasureResult;
import turnstile.check.measure.Measurer;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;
import turnstile.shell.report.MeasureReport;
import turnstile.sim.trace.Trace;

@Command(
        name = "measure",
        description = "Measure a lock's waiting bounds and costs.",
        footer = {"", "Example: turnstile measure peterson --witness bypass"})
public final class MeasureCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PROGRAM", description = "A program with noncritical and critical regions.")
    private String name = "";

    @Option(
            names = "--witness",
            paramLabel = "MEASURE",
            split = ",",
            description = "Show a run that reaches bypass, bounded-waiting, total-bypass or solo-accesses; or all. "
                    + "--save takes the first, by default that of bypass.")
    private List<String> witnesses = new ArrayList<>();

    @Mixin
    private ProgramOptions source = new ProgramOptions();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private TraceOptions files = new TraceOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public MeasureCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<Measure> named = witnesses.stream()
                .filter(word -> !word.equals("all"))
                .map(word -> Names.parse(Measure.class, "measure", word))
                .toList();
        files.validate(console);
        Program program = source.load(console, name);
        Options options = Defaults.forCheck(program, search.machine());
        MeasureResult result = Measurer.measure(program, options, search.settings(console, () -> false));
        named.forEach(measure -> boundOf(result, measure));
        if (json) {
            Json.print(console, MeasureReport.json(result));
        } else {
            MeasureReport.print(console, result);
            for (Measure measure : witnesses.contains("all") ? result.bounds().keySet() : named) {
                MeasureReport.printWitness(console, measure, boundOf(result, measure));
            }
        }
        Trace witness =
                boundOf(result, named.isEmpty() ? Measure.BYPASS : named.get(0)).witness();
        files.write(
                console,
                () -> witness != null
                        ? witness
                        : Trace.of(program, options, List.of(), List.of(), Trace.Conclusion.NOTHING));
        return result.complete() ? Exit.OK : Exit.UNKNOWN;
    }

    private static Bound boundOf(MeasureResult result, Measure measure) {
        Bound bound = result.bounds().get(measure);
        if (bound == null) {
            throw new InputException(
                    measure.id() + " needs a doorway, and " + result.program().name() + " has none");
        }
        return bound;
    }
}

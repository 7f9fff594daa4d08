package turnstile.shell.command;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.isa.Program;
import turnstile.isa.asm.Disassembler;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;

@Command(
        name = "compile",
        description = "Show a program's assembly beside its source lines.",
        footer = {"", "Example: turnstile compile peterson > peterson.asm"})
public final class CompileCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "PROGRAM",
            arity = "1..*",
            description = "A .turn or .asm file, .java files or their folder, or a bundled program.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ProgramOptions source = new ProgramOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public CompileCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Program program = source.open(console, names).compile(Map.of());
        String listing = Disassembler.listing(program);
        if (json) {
            JsonObject report = Json.report();
            report.addProperty("instructions", program.code().size());
            report.addProperty("assembly", listing);
            Json.print(console, report);
        } else {
            listing.lines().forEach(console::line);
        }
        return Exit.OK;
    }
}

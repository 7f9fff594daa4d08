package turnstile.shell.command;

import com.google.gson.JsonObject;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.apps.Catalogue;
import turnstile.apps.assignments.Assignments;
import turnstile.apps.labs.Labs;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.SourceFile;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;

@Command(
        name = "show",
        description = "Print the source of something bundled.",
        footer = {"", "Example: turnstile show peterson > mine.turn"})
public final class ShowCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "NAME",
            description =
                    "A program, which comes with the modules that it imports; a module such as "
                            + "locks/tsl.turn; a lab (NAME.lab if a program has its name); or an assignment (NAME.txt if a program has its name).")
    private String name = "";

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public ShowCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        String text = Catalogue.find(name)
                .map(Catalogue::withImports)
                .or(() -> Catalogue.module(name).map(SourceFile::text))
                .or(() -> Assignments.file(name.replaceFirst("\\.txt$", ""), "assignment.txt")
                        .or(() -> Assignments.harness(name))
                        .map(SourceFile::text))
                .or(() -> Labs.script(name.replaceFirst("\\.lab$", "")).map(SourceFile::text))
                .orElseThrow(() -> new InputException(
                        "nothing bundled is called '" + name + "'" + Names.hint(name, Catalogue.names())));
        if (json) {
            JsonObject report = Json.report();
            report.addProperty("name", name);
            report.addProperty("source", text);
            Json.print(console, report);
        } else {
            text.lines().forEach(console::line);
        }
        return Exit.OK;
    }
}

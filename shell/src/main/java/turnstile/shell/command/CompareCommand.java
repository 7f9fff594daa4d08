package turnstile.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turnstile.apps.Catalogue;
import turnstile.apps.LockProfile;
import turnstile.check.search.SearchSettings;
import turnstile.shell.io.Console;
import turnstile.shell.report.CompareReport;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;

@Command(
        name = "compare",
        description = "Compare locks by search and by measurement.",
        footer = {"", "Example: turnstile compare tsl ttas mcs"})
public final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PROGRAM", description = "The locks to compare (all bundled ones).")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ProgramOptions source = new ProgramOptions();

    @Option(names = "--markdown", description = "Print a Markdown table.")
    private boolean markdown;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<LockProfile> locks = new ArrayList<>();
        for (String name : names.isEmpty() ? Catalogue.locks() : names) {
            console.status("measuring " + name);
            locks.add(LockProfile.of(
                    name, constants -> source.load(console, name, constants), SearchSettings.defaults()));
        }
        if (json) {
            Json.print(console, CompareReport.json(locks));
        } else if (markdown) {
            CompareReport.markdown(locks).forEach(console::line);
        } else {
            CompareReport.print(console, locks);
        }
        return locks.stream().allMatch(lock -> lock.measures().complete()) ? Exit.OK : Exit.UNKNOWN;
    }
}

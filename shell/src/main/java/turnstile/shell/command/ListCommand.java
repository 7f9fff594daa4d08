package turnstile.shell.command;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import turnstile.apps.Bundle;
import turnstile.apps.Catalogue;
import turnstile.apps.assignments.Assignments;
import turnstile.apps.labs.Labs;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;

@Command(
        name = "list",
        description = "List the bundled programs, labs and assignments.",
        footer = {"", "Example: turnstile list"})
public final class ListCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public ListCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Map<String, List<Bundle.Entry>> all = new LinkedHashMap<>();
        all.put("programs", Catalogue.entries());
        all.put("labs", Labs.entries());
        all.put("assignments", Assignments.entries());
        if (json) {
            JsonObject report = Json.report();
            all.forEach((kind, entries) -> report.add(kind, Json.array(entries, ListCommand::json)));
            Json.print(console, report);
        } else {
            print(all.values().stream().flatMap(List::stream).toList());
        }
        return Exit.OK;
    }

    private static JsonObject json(Bundle.Entry entry) {
        JsonObject json = new JsonObject();
        json.addProperty("name", entry.name());
        json.addProperty("topic", entry.topic());
        json.addProperty("summary", entry.summary());
        return json;
    }

    private void print(List<Bundle.Entry> entries) {
        int width =
                entries.stream().mapToInt(entry -> entry.name().length()).max().orElse(0) + 2;
        String topic = "";
        for (Bundle.Entry entry : entries) {
            if (!entry.topic().equals(topic)) {
                console.line((topic.isEmpty() ? "" : "\n") + Style.BOLD.on(entry.topic()));
                topic = entry.topic();
            }
            console.definition("  " + Style.NAME.on(entry.name()), width + 2, entry.summary());
        }
    }
}

package turnstile.shell.html;

import com.google.gson.JsonObject;
import java.util.List;
import turnstile.apps.Bundle;
import turnstile.check.story.Story;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.SourceFile;
import turnstile.shell.report.Json;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Violation;

/** One self-contained page for one or more runs of a program. The script builds it from data, so text stays text. */
public final class TracePage {
    private TracePage() {}

    public static String of(Trace trace) {
        return of(List.of(trace), List.of());
    }

    /** The runs are of one program. {@code notes} qualify the verdicts. */
    public static String of(List<Trace> traces, List<String> notes) {
        Program program = traces.get(0).program();
        List<SourceFile> files = program.code().stream()
                .map(in -> in.position().file())
                .filter(file -> file.origin() != SourceFile.Origin.RUNTIME)
                .distinct()
                .toList();
        JsonObject data = new JsonObject();
        data.addProperty("name", program.name());
        data.add("verdicts", Json.verdicts(traces.get(0).conclusion().verdicts()));
        data.add("notes", Json.strings(notes));
        data.add("files", Json.array(files, TracePage::file));
        data.add("runs", Json.array(traces, trace -> run(trace, files)));
        // The data goes in last, so that nothing in it can be taken for a placeholder.
        return resource("page.html")
                .replace("/*STYLE*/", resource("page.css"))
                .replace("/*SCRIPT*/", resource("page.js"))
                .replace("/*DATA*/", Json.text(data).replace("<", "\\u003c"));
    }

    private static JsonObject file(SourceFile file) {
        JsonObject json = new JsonObject();
        json.addProperty("name", file.origin() == SourceFile.Origin.HARNESS ? Statements.HIDDEN_TITLE : file.name());
        json.add("lines", Json.strings(file.lines()));
        return json;
    }

    private static JsonObject run(Trace trace, List<SourceFile> files) {
        Story story = Story.of(trace);
        Violation violation = trace.conclusion().violation();
        JsonObject json = Frames.of(trace, files);
        json.addProperty(
                "title", violation == null ? "run" : violation.property().id());
        json.addProperty("unit", story.unit());
        json.add("diagnosis", Json.strings(story.diagnosis()));
        return json;
    }

    /** One of the files that pages are made from. */
    public static String resource(String name) {
        return Bundle.read("shell/html/" + name, name).orElseThrow().text();
    }
}

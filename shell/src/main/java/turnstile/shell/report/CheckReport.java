package turnstile.shell.report;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import turnstile.check.CheckResult;
import turnstile.check.Counterexample;
import turnstile.check.story.Story;
import turnstile.isa.options.Options;
import turnstile.isa.source.Names;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.sim.Action;
import turnstile.sim.trace.Trace;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** The result of a search: the verdicts, and the story of each violation. */
public final class CheckReport {
    private final CheckResult result;
    private final Function<Counterexample, Trace> traceOf;

    public CheckReport(CheckResult result) {
        this(result, found -> result.traceOf(found));
    }

    /** For a search that did not begin at the program's start: {@code traceOf} supplies the run up to there. */
    public CheckReport(CheckResult result, Function<Counterexample, Trace> traceOf) {
        this.result = result;
        this.traceOf = traceOf;
    }

    public void print(Console console) {
        console.line(Style.BOLD.on(result.program().name()) + ": " + Text.count(result.states(), "state") + " ("
                + machine(result.options()) + ")");
        printVerdicts(console, result.verdicts());
        result.notes().forEach(note -> console.paragraph("", note));
        Map<List<List<Action>>, Property> told = new HashMap<>();
        result.counterexamples().forEach((property, found) -> {
            console.blank();
            Property same = told.putIfAbsent(List.of(found.leadIn(), found.cycle()), property);
            if (same != null) {
                console.line(Style.BAD.on(property.id()) + " is violated by the same run as " + same.id() + ".");
            } else {
                console.line(Style.BAD.on(property.id()) + " is violated:");
                console.blank();
                StoryView.print(console, Story.of(traceOf.apply(found)));
            }
        });
    }

    public static void printVerdicts(Console console, Map<Property, Verdict> verdicts) {
        TextTable table = new TextTable();
        verdicts.forEach((property, verdict) -> table.row(property.id(), styled(verdict)));
        table.print(console, "  ");
    }

    public static String styled(Verdict verdict) {
        return switch (verdict) {
            case HOLDS -> Style.GOOD.on(verdict.id());
            case VIOLATED -> Style.BAD.on(verdict.id());
            case UNKNOWN -> Style.DOUBT.on(verdict.id());
        };
    }

    static String machine(Options options) {
        return Text.count(options.cores(), "core") + ", scheduler " + Names.of(options.scheduler()) + ", memory "
                + Names.of(options.memory())
                + (options.crashes() > 0 ? ", up to " + options.crashes() + " crashed" : "")
                + (options.spurious() ? ", spurious wakeups" : "");
    }

    public JsonObject json() {
        JsonObject json = Json.report();
        json.addProperty("program", result.program().name());
        json.add("properties", Json.verdicts(result.verdicts()));
        json.addProperty("states", result.states());
        json.addProperty("bounded", result.bounded());
        json.add("notes", Json.strings(result.notes()));
        JsonObject stories = new JsonObject();
        result.counterexamples()
                .forEach((property, found) -> stories.add(property.id(), Json.story(Story.of(traceOf.apply(found)))));
        json.add("counterexamples", stories);
        return json;
    }
}

package turnstile.shell.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import turnstile.check.measure.Bound;
import turnstile.check.measure.Measure;
import turnstile.check.measure.MeasureResult;
import turnstile.check.story.Story;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.sim.trace.Trace;

/** A lock's bounds and costs. */
public final class MeasureReport {
    private MeasureReport() {}

    public static void print(Console console, MeasureResult result) {
        console.line(Style.BOLD.on(result.program().name()) + ": " + Text.count(result.states(), "state"));
        TextTable table = new TextTable();
        result.bounds()
                .forEach((measure, bound) ->
                        table.row(measure.id(), Style.BOLD.on(bound.show()), meaning(measure, bound)));
        table.row(
                "shared-words",
                Style.BOLD.on(result.complete() ? String.valueOf(result.sharedWords()) : "unknown"),
                "words read or written");
        table.row(
                "single-writer",
                Style.BOLD.on(singleWriter(result).getAsString()),
                "whether each word has one writer only");
        table.print(console, "  ");
        result.notes().forEach(note -> console.paragraph("", note));
    }

    private static String meaning(Measure measure, Bound bound) {
        String meaning = switch (measure) {
            case BYPASS -> "entries by one other process while one is trying";
            case BOUNDED_WAITING ->
                "entries by one that came later to the doorway" + (bound.exact() && bound.value() == 0 ? ": FIFO" : "");
            case TOTAL_BYPASS -> "entries by all others together";
            case SOLO_ACCESSES -> "shared accesses to enter and leave alone";
        };
        boolean known = bound.exact() || bound.value() == Bound.UNBOUNDED;
        return known ? meaning : meaning + " (at least " + bound.value() + ")";
    }

    public static void printWitness(Console console, Measure measure, Bound bound) {
        Trace witness = bound.witness();
        console.blank();
        if (witness == null) {
            console.line(measure.id() + " has no witness: no run gets that far.");
            return;
        }
        String role = witness.program().taskName(bound.subject())
                + (measure == Measure.SOLO_ACCESSES ? " runs alone" : " waits");
        String value = bound.value() == Bound.UNBOUNDED ? "unbounded" : String.valueOf(bound.value());
        console.line("A run in which " + Style.BOLD.on(measure.id()) + " is " + value + ", and " + role + ":");
        console.blank();
        StoryView.print(console, Story.of(witness));
    }

    public static JsonObject json(MeasureResult result) {
        JsonObject witnesses = new JsonObject();
        result.bounds().forEach((measure, bound) -> {
            Trace witness = bound.witness();
            if (witness != null) {
                witnesses.add(measure.id(), Json.story(Story.of(witness)));
            }
        });

        JsonObject json = Json.report();
        json.add("measures", measures(result));
        json.addProperty("states", result.states());
        json.addProperty("bounded", result.bounded());
        json.add("notes", Json.strings(result.notes()));
        json.add("witnesses", witnesses);
        return json;
    }

    static JsonObject measures(MeasureResult result) {
        JsonObject measures = new JsonObject();
        result.bounds().forEach((measure, bound) -> measures.add(measure.id(), value(bound)));
        measures.add(
                "shared-words",
                result.complete() ? new JsonPrimitive(result.sharedWords()) : new JsonPrimitive("unknown"));
        measures.add("single-writer", singleWriter(result));
        return measures;
    }

    private static JsonPrimitive value(Bound bound) {
        return bound.exact() && bound.value() != Bound.UNBOUNDED
                ? new JsonPrimitive(bound.value())
                : new JsonPrimitive(bound.show());
    }

    private static JsonPrimitive singleWriter(MeasureResult result) {
        return result.complete() || !result.singleWriter()
                ? new JsonPrimitive(result.singleWriter())
                : new JsonPrimitive("unknown");
    }
}

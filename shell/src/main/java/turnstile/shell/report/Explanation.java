package turnstile.shell.report;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import turnstile.check.repair.Hints;
import turnstile.check.repair.Repair;
import turnstile.check.repair.RepairKind;
import turnstile.check.repair.Repairs;
import turnstile.check.story.Story;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.sim.trace.Trace;

/** One violation as far as the hints allow: its run, the facts that the run shows, and what repairs it. */
public record Explanation(Story story, Repairs repairs, Hints hints) {
    private static final int MOST_ALTERNATIVES = 2;

    /** Two changes that are up to so many lines apart are shown with the lines between them. */
    private static final int MOST_CONTEXT = 4;

    private static final int NARROWEST_CODE = 16;
    private static final String INDENT = "    ";

    public static Explanation of(Trace trace, Repairs repairs, Hints hints) {
        Story story = Story.of(trace);
        return new Explanation(hints == Hints.NONE ? story.withoutFacts() : story, repairs, hints);
    }

    public void print(Console console) {
        StoryView.print(console, story);
        if (hints == Hints.NONE) {
            return;
        }
        repairs.apology().ifPresent(sentence -> console.paragraph("  ", sentence));
        if (!repairs.found().isEmpty()) {
            console.blank();
            printBest(console, repairs.found().get(0));
        }
    }

    private void printBest(Console console, Repair best) {
        if (hints == Hints.REPAIR) {
            console.paragraph("  ", Style.BOLD.on(best.text()));
            console.blank();
            printDiff(console, best);
            console.blank();
        }
        remarks(best).forEach(sentence -> console.paragraph("  ", sentence));
        if (hints == Hints.REPAIR) {
            // The first of each other kind, since two of one kind say much the same.
            Set<RepairKind> told = EnumSet.of(best.kind());
            repairs.found().stream()
                    .filter(other -> other.isAsGoodAs(best) && told.add(other.kind()))
                    .limit(MOST_ALTERNATIVES)
                    .forEach(other -> console.paragraph("  ", "Another way. " + other.text()));
        }
    }

    private List<String> remarks(Repair best) {
        return Stream.of(
                        hints == Hints.CAUSE ? best.cause() : "",
                        best.evidence(),
                        best.kind().lesson())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static void printDiff(Console console, Repair repair) {
        int width = String.valueOf(Lists.reverse(repair.diff()).get(0).line()
                        + Lists.reverse(repair.diff()).get(0).removed().size())
                .length();
        int indent = repair.diff().stream()
                .flatMap(hunk -> Stream.concat(hunk.removed().stream(), hunk.added().stream()))
                .filter(line -> !line.isBlank())
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        int next = -1;
        for (Repair.Hunk hunk : repair.diff()) {
            if (next >= 0 && hunk.line() - next > MOST_CONTEXT) {
                console.line(INDENT + Style.DIM.on(Text.padLeft(":", width)));
                next = -1;
            }
            for (int line = next < 0 ? hunk.line() : next; line < hunk.line(); line++) {
                printLine(
                        console,
                        Text.padLeft(String.valueOf(line), width) + "  ",
                        repair.file().line(line),
                        indent,
                        Style.DIM);
            }
            for (int i = 0; i < hunk.removed().size(); i++) {
                printLine(
                        console,
                        Text.padLeft(String.valueOf(hunk.line() + i), width) + " -",
                        hunk.removed().get(i),
                        indent,
                        Style.BAD);
            }
            hunk.added().forEach(line -> printLine(console, " ".repeat(width) + " +", line, indent, Style.GOOD));
            next = hunk.line() + hunk.removed().size();
        }
        // An insertion alone needs the line that it goes before.
        if (Lists.reverse(repair.diff()).get(0).removed().isEmpty()) {
            printLine(
                    console,
                    Text.padLeft(String.valueOf(next), width) + "  ",
                    repair.file().line(next),
                    indent,
                    Style.DIM);
        }
    }

    /** A line that does not fit goes on below, set in a little and with nothing in the margin. */
    private static void printLine(Console console, String margin, String line, int indent, Style style) {
        int own = line.length() - line.stripLeading().length();
        String lead = margin + " " + line.substring(Math.min(indent, own), own).replace("\t", INDENT);
        String code = line.strip().replace("\t", INDENT);
        int room = console.width() - 1 - INDENT.length() - lead.length();
        List<String> parts = Text.width(code) <= room
                ? List.of(code)
                : Text.wrap(code, Math.max(NARROWEST_CODE, room - INDENT.length()));
        for (int i = 0; i < parts.size(); i++) {
            String before = i == 0 ? lead : " ".repeat(lead.length()) + INDENT;
            console.line(INDENT + style.on((before + parts.get(i)).stripTrailing()));
        }
    }

    public JsonObject json() {
        JsonObject json = Json.story(story);
        if (hints == Hints.CAUSE) {
            repairs.found().stream()
                    .limit(1)
                    .flatMap(best -> remarks(best).stream())
                    .forEach(json.getAsJsonArray("diagnosis")::add);
        }
        json.add("repairs", Json.array(hints == Hints.REPAIR ? repairs.found() : List.of(), Explanation::json));
        return json;
    }

    private static JsonObject json(Repair repair) {
        JsonObject json = new JsonObject();
        json.addProperty("kind", repair.kind().id());
        json.addProperty("file", repair.file().name());
        json.add("lines", Json.array(repair.lines(), JsonPrimitive::new));
        json.addProperty("text", repair.text());
        json.addProperty("evidence", repair.evidence());
        json.addProperty("lesson", repair.kind().lesson());
        json.add("diff", Json.array(repair.diff(), hunk -> {
            JsonObject lines = new JsonObject();
            lines.addProperty("line", hunk.line());
            lines.add("removed", Json.strings(hunk.removed()));
            lines.add("added", Json.strings(hunk.added()));
            return lines;
        }));
        return json;
    }
}

package turnstile.shell.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import turnstile.check.story.Story;
import turnstile.shell.io.Console;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** What the JSON reports have in common. */
public final class Json {
    public static final int FORMAT = 1;

    private Json() {}

    /** An object that begins with the format's version. */
    public static JsonObject report() {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        return json;
    }

    public static JsonArray strings(List<String> items) {
        return array(items, JsonPrimitive::new);
    }

    public static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> write) {
        JsonArray json = new JsonArray();
        items.forEach(item -> json.add(write.apply(item)));
        return json;
    }

    public static JsonObject verdicts(Map<Property, Verdict> verdicts) {
        JsonObject json = new JsonObject();
        verdicts.forEach((property, verdict) -> json.addProperty(property.id(), verdict.id()));
        return json;
    }

    public static JsonObject story(Story story) {
        JsonObject json = new JsonObject();
        json.add("diagnosis", strings(story.diagnosis()));
        json.add(
                "requirements-broken",
                array(story.requirements(), requirement -> new JsonPrimitive(requirement.number())));
        json.add("start", strings(story.start()));
        List<Story.Row> rows = story.rows();
        int from = StoryView.firstShown(story);
        json.add("steps", array(rows.subList(from, story.cycleStart()), row -> row(story, row)));
        json.add("cycle", array(rows.subList(story.cycleStart(), rows.size()), row -> row(story, row)));
        return json;
    }

    private static JsonObject row(Story story, Story.Row row) {
        JsonObject json = new JsonObject();
        json.addProperty(story.unit(), row.first());
        json.addProperty("process", story.actors().get(row.actor()));
        json.addProperty("line", row.place());
        json.addProperty("statement", row.statement());
        json.add("effects", strings(row.effects()));
        return json;
    }

    /** Escapes what Gson leaves as it is but the console would alter, so that a reader gets the text back exactly. */
    public static String text(JsonElement json) {
        StringBuilder text = new StringBuilder();
        for (char c : json.toString().toCharArray()) {
            if (c < 0x7F) {
                text.append(c);
            } else {
                text.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
            }
        }
        return text.toString();
    }

    public static void print(Console console, JsonElement json) {
        console.line(text(json));
    }
}

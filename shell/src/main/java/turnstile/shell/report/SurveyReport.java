package turnstile.shell.report;

import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.sim.run.Survey;

/** The tallies of {@code run --runs}. */
public final class SurveyReport {
    private static final int MOST_VALUES = 12;
    private static final int BAR = 30;

    private SurveyReport() {}

    public static void print(Console console, Survey survey) {
        console.line(Text.count(survey.runs(), "run") + ":");
        TextTable table = new TextTable().alignRight(1);
        survey.outcomes().forEach((outcome, count) -> table.row(outcome.id(), Text.grouped(count), bar(count, survey)));
        survey.values().forEach((variable, tally) -> {
            Set<List<Integer>> commonest = tally.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(MOST_VALUES)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            tally.forEach((value, count) -> {
                if (commonest.contains(value)) {
                    table.row(
                            Text.cut(variable.name() + " = " + RunReport.show(variable, value), console.width() / 2),
                            Text.grouped(count),
                            bar(count, survey));
                }
            });
            if (tally.size() > MOST_VALUES) {
                table.row(variable.name() + ": " + Text.count(tally.size() - MOST_VALUES, "rarer value"));
            }
        });
        table.print(console, "  ");
        if (survey.firstFailure() != null) {
            console.line("The first failure has --seed " + survey.firstFailure() + ".");
        }
    }

    private static String bar(int count, Survey survey) {
        return "#".repeat((int) Math.ceil((double) BAR * count / survey.runs()));
    }

    public static JsonObject json(Survey survey) {
        JsonObject outcomes = new JsonObject();
        survey.outcomes().forEach((outcome, count) -> outcomes.addProperty(outcome.id(), count));
        JsonObject values = new JsonObject();
        survey.values().forEach((variable, tally) -> {
            JsonObject counts = new JsonObject();
            tally.forEach((value, count) -> counts.addProperty(
                    variable.array() ? value.toString() : value.get(0).toString(), count));
            values.add(variable.name(), counts);
        });
        JsonObject json = Json.report();
        json.addProperty("runs", survey.runs());
        json.add("outcomes", outcomes);
        json.add("values", values);
        json.addProperty("first-failing-seed", survey.firstFailure());
        return json;
    }
}

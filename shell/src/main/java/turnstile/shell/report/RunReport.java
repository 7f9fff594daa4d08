package turnstile.shell.report;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import turnstile.check.story.Story;
import turnstile.hw.Fault;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.Variable;
import turnstile.isa.source.Limits;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.sim.Failure;
import turnstile.sim.run.Outcome;
import turnstile.sim.run.RunResult;

/** The result of one run. */
public final class RunReport {
    private static final int MOST_VARIABLES = 40;
    private static final int MOST_ELEMENTS = 64;

    private RunReport() {}

    public static void printOutput(Console console, RunResult result) {
        printOutput(console, result, line -> true);
    }

    public static void printOutput(Console console, RunResult result, Predicate<String> wanted) {
        result.output().stream().filter(wanted).forEach(console::line);
        if (result.outputCut()) {
            console.line(Style.DOUBT.on(
                    "(further output is left out: a run keeps " + (Limits.OUTPUT_CHARACTERS >> 20) + " MiB)"));
        }
    }

    /** {@code findings} is how many faults the detectors have reported. */
    public static void printEnding(Console console, RunResult result, int findings) {
        String after = " after " + Text.count(result.cycles(), "cycle") + " ("
                + Text.count(result.instructions(), "instruction") + ")";
        console.line(headline(result) + after + (result.outcome().isFailure() ? ":" : "."));
        if (result.outcome().isFailure()) {
            console.blank();
            StoryView.print(console, Story.of(result.trace()));
            console.blank();
        } else if (result.outcome() == Outcome.LIMIT && result.end().failure() == null) {
            Outlook.print(console, result, findings);
        }
        printShared(console, result.shared());
    }

    private static String headline(RunResult result) {
        return switch (result.outcome()) {
            case FINISHED -> Style.GOOD.on("Finished");
            case DEADLOCK -> Style.BAD.on("Deadlock");
            case VIOLATION -> Style.BAD.on("Violation");
            case LIMIT -> whatStopped(result);
        };
    }

    private static String whatStopped(RunResult result) {
        Failure cut = result.end().failure();
        if (cut == null) {
            return "Stopped by --cycles";
        }
        Program program = result.end().program();
        return cut.kind() == Fault.Kind.BOUND
                ? "Stopped at "
                        + Statements.place(program, program.code().get(cut.pc()).position()) + ", where " + cut.reason()
                        + ","
                : "Stopped by a false assume";
    }

    private static void printShared(Console console, Map<Variable, List<Integer>> shared) {
        List<String> values = shared.entrySet().stream()
                .limit(MOST_VARIABLES)
                .map(entry -> entry.getKey().name() + " = " + show(entry.getKey(), entry.getValue()))
                .toList();
        values.forEach(value -> console.paragraph("  ", value));
        if (shared.size() > MOST_VARIABLES) {
            console.line(
                    "  and " + Text.count(shared.size() - MOST_VARIABLES, "more variable") + ", which --json lists");
        }
    }

    public static String show(Variable variable, List<Integer> values) {
        if (variable.columns() > 0 && values.size() <= MOST_ELEMENTS) {
            return Lists.partition(Lists.transform(values, variable::show), variable.columns())
                    .toString();
        }
        String shown = values.stream().limit(MOST_ELEMENTS).map(variable::show).collect(Collectors.joining(", "));
        return variable.array() ? "[" + shown + (values.size() > MOST_ELEMENTS ? ", ...]" : "]") : shown;
    }

    public static JsonObject json(RunResult result) {
        JsonObject json = Json.report();
        json.addProperty("outcome", result.outcome().id());
        json.addProperty("cycles", result.cycles());
        json.addProperty("instructions", result.instructions());
        json.add("output", Json.strings(result.output()));
        json.addProperty("output-cut", result.outputCut());
        JsonObject shared = new JsonObject();
        result.shared().forEach((variable, values) -> shared.add(variable.name(), json(variable, values)));
        json.add("shared", shared);
        if (result.outcome().isFailure()) {
            json.add("diagnosis", Json.strings(Story.of(result.trace()).diagnosis()));
        }
        return json;
    }

    private static JsonElement json(Variable variable, List<Integer> values) {
        if (variable.columns() > 0) {
            return Json.array(Lists.partition(values, variable.columns()), row -> Json.array(row, JsonPrimitive::new));
        }
        return variable.array() ? Json.array(values, JsonPrimitive::new) : new JsonPrimitive(values.get(0));
    }
}

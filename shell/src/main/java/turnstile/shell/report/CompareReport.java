package turnstile.shell.report;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.apps.LockProfile;
import turnstile.check.measure.Bound;
import turnstile.check.measure.Measure;
import turnstile.check.measure.MeasureResult;
import turnstile.shell.io.Console;
import turnstile.shell.io.TextTable;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** The comparison of locks, as a table, as Markdown and as JSON. */
public final class CompareReport {
    private static final List<String> HEADER = List.of(
            "lock",
            "N",
            "exclusion",
            "no deadlock",
            "no starvation",
            "bypass",
            "FIFO",
            "solo",
            "words",
            "1 writer",
            "tso",
            "inval.");

    private CompareReport() {}

    public static void print(Console console, List<LockProfile> locks) {
        TextTable table = new TextTable().header(HEADER.toArray(String[]::new));
        locks.forEach(lock -> table.row(cells(lock)));
        table.print(console, "");
    }

    public static List<String> markdown(List<LockProfile> locks) {
        return Stream.concat(
                        Stream.of(HEADER, Collections.nCopies(HEADER.size(), "---")),
                        locks.stream().map(CompareReport::cells))
                .map(cells -> cells.stream()
                        .map(cell -> cell.replaceAll("[|<&\\\\*_`\\[]", "\\\\$0"))
                        .collect(Collectors.joining(" | ", "| ", " |")))
                .toList();
    }

    private static List<String> cells(LockProfile lock) {
        MeasureResult measures = lock.measures();
        Double invalidations = lock.invalidations();
        return List.of(
                lock.name(),
                String.valueOf(lock.processes()),
                answer(lock.verdicts().get(Property.MUTUAL_EXCLUSION)),
                answer(lock.verdicts().get(Property.DEADLOCK_FREEDOM)),
                answer(lock.verdicts().get(Property.STARVATION_FREEDOM)),
                bound(measures, Measure.BYPASS),
                answer(fifo(measures)),
                bound(measures, Measure.SOLO_ACCESSES),
                measures.complete() ? String.valueOf(measures.sharedWords()) : "unknown",
                !measures.singleWriter() ? "no" : measures.complete() ? "yes" : "unknown",
                answer(lock.underTso()),
                invalidations == null ? "-" : String.format(Locale.ROOT, "%.1f", invalidations));
    }

    private static String bound(MeasureResult measures, Measure measure) {
        return Objects.requireNonNull(measures.bounds().get(measure)).show();
    }

    /** Null for a lock without a doorway, for which the question has no meaning. */
    private static @Nullable Verdict fifo(MeasureResult measures) {
        Bound waiting = measures.bounds().get(Measure.BOUNDED_WAITING);
        return waiting == null
                ? null
                : waiting.value() > 0 ? Verdict.VIOLATED : waiting.exact() ? Verdict.HOLDS : Verdict.UNKNOWN;
    }

    private static String answer(@Nullable Verdict verdict) {
        return verdict == null
                ? "-"
                : verdict == Verdict.HOLDS ? "yes" : verdict == Verdict.VIOLATED ? "no" : "unknown";
    }

    public static JsonObject json(List<LockProfile> locks) {
        JsonObject json = Json.report();
        json.add("locks", Json.array(locks, lock -> {
            JsonObject row = new JsonObject();
            Verdict fifo = fifo(lock.measures());
            row.addProperty("name", lock.name());
            row.addProperty("processes", lock.processes());
            row.add("properties", Json.verdicts(lock.verdicts()));
            row.add("measures", MeasureReport.measures(lock.measures()));
            row.addProperty("fifo", fifo == null ? null : fifo.id());
            row.addProperty("tso", lock.underTso().id());
            row.addProperty("invalidations-per-entry", lock.invalidations());
            return row;
        }));
        return json;
    }
}

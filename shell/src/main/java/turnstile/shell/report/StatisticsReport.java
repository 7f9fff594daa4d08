package turnstile.shell.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Program;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.sim.watch.Detectors;
import turnstile.sim.watch.Statistic;
import turnstile.sim.watch.Statistics;
import turnstile.sim.watch.Timeline;

/** The statistics of a run, its Gantt chart, and what its detectors found. */
public final class StatisticsReport {
    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private StatisticsReport() {}

    public static void print(Console console, Statistics statistics) {
        TextTable table = new TextTable()
                .alignRight(IntStream.rangeClosed(1, Statistic.values().length).toArray());
        table.header(
                "process",
                "running",
                "spinning",
                "ready",
                "asleep",
                "switches",
                "blocked",
                "entries",
                "max-wait",
                "inversion",
                "inval.",
                "remote");
        Program program = statistics.program();
        for (int pid = 0; pid < program.tasks().size(); pid++) {
            int task = pid;
            table.row(row(program.taskName(pid), statistic -> statistics.get(task, statistic)));
        }
        table.row(row("all", statistics::total)).print(console, "");
    }

    private static List<String> row(String name, Function<Statistic, Long> count) {
        return Stream.concat(
                        Stream.of(name),
                        Arrays.stream(Statistic.values()).map(count).map(Text::grouped))
                .toList();
    }

    public static JsonObject json(Statistics statistics) {
        JsonObject processes = new JsonObject();
        for (int pid = 0; pid < statistics.program().tasks().size(); pid++) {
            int task = pid;
            processes.add(statistics.program().taskName(pid), counts(statistic -> statistics.get(task, statistic)));
        }
        JsonObject json = new JsonObject();
        json.add("processes", processes);
        json.add("total", counts(statistics::total));
        return json;
    }

    private static JsonObject counts(Function<Statistic, Long> count) {
        JsonObject json = new JsonObject();
        Arrays.stream(Statistic.values())
                .forEach(statistic -> json.addProperty(statistic.id(), count.apply(statistic)));
        return json;
    }

    public static List<String> gantt(Timeline timeline, int width) {
        int room = width - "core 63  ".length() - 1;
        long perColumn = Math.max(1, (timeline.cycles() + room - 1) / room);
        List<String> lines = new ArrayList<>();
        SortedSet<Integer> seen = new TreeSet<>();
        for (int core = 0; core < timeline.cores(); core++) {
            StringBuilder row = new StringBuilder(Text.padRight("core " + core, 9));
            for (long cycle = 0; cycle < timeline.cycles(); cycle += perColumn) {
                int pid = timeline.at(core, cycle);
                row.append(letter(pid));
                seen.add(pid);
            }
            lines.add(row.toString());
        }
        String legend = seen.stream()
                .limit(LETTERS.length())
                .map(pid -> letter(pid) + " "
                        + (pid == Pcb.NOBODY ? "idle" : timeline.program().taskName(pid)))
                .collect(Collectors.joining(", "));
        String scale = "Cycles 0 to " + Text.grouped(timeline.cycles()) + ", sampled every "
                + Text.count(perColumn, "cycle") + ": ";
        lines.addAll(Text.wrap(scale + legend, width - 1));
        return lines;
    }

    private static char letter(int pid) {
        return pid == Pcb.NOBODY ? '.' : pid < LETTERS.length() ? LETTERS.charAt(pid) : '#';
    }

    public static void printFindings(Console console, List<Detectors.Finding> findings) {
        for (Detectors.Finding finding : findings) {
            console.paragraph(
                    "",
                    Style.DOUBT.on(Names.of(finding.kind())) + " at cycle " + finding.cycle() + ": " + finding.text());
        }
    }

    public static JsonArray json(List<Detectors.Finding> findings) {
        return Json.array(findings, finding -> {
            JsonObject json = new JsonObject();
            json.addProperty("kind", Names.of(finding.kind()));
            json.addProperty("cycle", finding.cycle());
            json.addProperty("text", finding.text());
            return json;
        });
    }
}

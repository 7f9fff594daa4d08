package turnstile.shell.report;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Limits;
import turnstile.shell.io.Console;
import turnstile.sim.Simulation;
import turnstile.sim.run.RunResult;
import turnstile.sim.watch.Detectors;
import turnstile.sim.watch.Statistics;
import turnstile.sim.watch.Timeline;

/** Watches one run with the observers that were asked for, and reports on it. */
public final class RunView {
    private final Console console;
    private final boolean json;
    private final boolean traced;
    private final boolean counted;
    private final boolean charted;
    private final List<String> traceLines = new ArrayList<>();
    private long traceCharacters;
    private @Nullable Detectors detectors;
    private @Nullable InstructionTrace trace;
    private @Nullable Statistics statistics;
    private @Nullable Timeline timeline;

    public RunView(Console console, boolean json, boolean traced, boolean counted, boolean charted) {
        this.console = console;
        this.json = json;
        this.traced = traced;
        this.counted = counted;
        this.charted = charted;
    }

    public void attach(Simulation simulation) {
        detectors = new Detectors(simulation);
        trace = traced ? new InstructionTrace(simulation, json ? this::keep : console::line) : null;
        statistics = counted ? new Statistics(simulation) : null;
        timeline = charted ? new Timeline(simulation) : null;
    }

    private void keep(String line) {
        traceCharacters += line.length();
        if (traceCharacters <= Limits.OUTPUT_CHARACTERS) {
            traceLines.add(line);
        }
    }

    public void show(RunResult result) {
        if (trace != null) {
            trace.flush();
        }
        List<Detectors.Finding> findings = detectors == null ? List.of() : detectors.findings();
        if (json) {
            Json.print(console, json(result, findings));
            return;
        }
        RunReport.printOutput(console, result);
        StatisticsReport.printFindings(console, findings);
        RunReport.printEnding(console, result, findings.size());
        if (statistics != null) {
            console.blank();
            StatisticsReport.print(console, statistics);
        }
        if (timeline != null) {
            console.blank();
            GanttChart.lines(timeline, console.width()).forEach(console::line);
        }
    }

    private JsonObject json(RunResult result, List<Detectors.Finding> findings) {
        JsonObject report = RunReport.json(result);
        report.add("findings", StatisticsReport.json(findings));
        if (statistics != null) {
            report.add("statistics", StatisticsReport.json(statistics));
        }
        if (timeline != null) {
            report.add("gantt", Json.strings(GanttChart.lines(timeline, console.width())));
        }
        if (traced) {
            report.add("trace", Json.strings(traceLines));
            report.addProperty("trace-cut", traceCharacters > Limits.OUTPUT_CHARACTERS);
        }
        return report;
    }
}

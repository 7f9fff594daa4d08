package turnstile.shell.command;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import turnstile.check.ostep.OstepCheck;
import turnstile.check.search.SearchSettings;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.SourceReader;
import turnstile.lang.ostep.OstepProgram;
import turnstile.lang.ostep.OstepSource;
import turnstile.lang.ostep.OstepTranslator;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.shell.io.TextTable;
import turnstile.shell.report.Exit;
import turnstile.shell.report.Json;
import turnstile.shell.report.OstepColumns;
import turnstile.shell.report.OstepLoading;
import turnstile.sim.ostep.OstepRun;

@Command(
        name = "ostep",
        description = "Run or check a program in the dialect of the OSTEP homework's x86.py.",
        footer = {"", "Example: turnstile ostep -p race.s -t 2 -i 3 -a bx=2 -M 2000 -c"})
public final class OstepCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 64;
    private static final int LONGEST_RUN = 10_000_000;

    private final Console console;

    @Option(
            names = {"-p", "--program"},
            required = true,
            paramLabel = "FILE",
            description = "The .s file.")
    private String file = "";

    @Option(
            names = {"-t", "--threads"},
            paramLabel = "N",
            description = "Threads (2).")
    private int threads = 2;

    @Option(
            names = {"-i", "--interrupt"},
            paramLabel = "N",
            description = "Instructions between interrupts (50).")
    private int interval = 50;

    @Option(
            names = {"-r", "--randints"},
            description = "Draw each interval from 1 to N.")
    private boolean random;

    @Option(
            names = {"-s", "--seed"},
            paramLabel = "N",
            description = "The seed for -r (0).")
    private String seed = "0";

    @Option(
            names = {"-a", "--argv"},
            paramLabel = "REGISTERS",
            description = "Initial registers: ax=1:bx=2 for all threads, or ax=1,ax=2 for each.")
    private String arguments = "";

    @Option(
            names = {"-P", "--procsched"},
            paramLabel = "ORDER",
            description = "Run one instruction of each thread named, as in 11000, and repeat.")
    private String order = "";

    @Option(
            names = {"-M", "--memtrace"},
            split = ",",
            paramLabel = "CELL",
            description = "Addresses or variables to show.")
    private List<String> cells = new ArrayList<>();

    @Option(
            names = {"-R", "--regtrace"},
            split = ",",
            paramLabel = "REGISTER",
            description = "Registers to show.")
    private List<String> registers = new ArrayList<>();

    @Option(
            names = {"-C", "--cctrace"},
            description = "Show the condition codes.")
    private boolean codes;

    @Option(
            names = {"-c", "--compute"},
            description = "Show values in place of question marks.")
    private boolean answers;

    @Option(
            names = {"-S", "--printstats"},
            description = "Count the instructions.")
    private boolean count;

    @Option(
            names = {"-v", "--verbose"},
            description = "First show where each variable, label and instruction is loaded.")
    private boolean verbose;

    @Option(
            names = {"-H", "--headercount"},
            paramLabel = "N",
            description = "Repeat the header every N instructions.")
    private int headerEvery;

    @Option(
            names = {"-L", "--loadaddr"},
            paramLabel = "N",
            description = "The address of the first instruction (1000).")
    private int loadAddress = 1000;

    @Option(
            names = {"-m", "--memsize"},
            paramLabel = "KB",
            description = "The size of the memory (128).")
    private int kilobytes = 128;

    @Option(
            names = "--check",
            description = "List every final value of the -M cells, and the threads that can spin for ever.")
    private boolean check;

    @Option(names = "--max-states", paramLabel = "N", description = "Stop --check after N states.")
    private long maxStates;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public OstepCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        InputException.require(
                threads >= 1 && threads <= (check ? 10 : MOST_THREADS),
                "-t must be from 1 to " + MOST_THREADS + ", and at most 10 with --check");
        InputException.require(seed.matches("[-+]?[0-9]+"), "-s takes a whole number, not '" + seed + "'");
        InputException.require(interval >= 1, "-i must be at least 1");
        InputException.require(
                kilobytes >= 1 && kilobytes <= Limits.SHARED_WORDS / 1024,
                "-m must be from 1 to " + Limits.SHARED_WORDS / 1024);
        OstepProgram program = OstepTranslator.translate(
                OstepSource.parse(SourceReader.read(console.path(file))), initialRegisters(), kilobytes, loadAddress);
        List<Integer> addresses = cells.stream().map(program::address).toList();
        if (verbose && !json) {
            OstepLoading.print(console, program);
        }
        return check ? check(program, addresses) : run(program, addresses);
    }

    private List<Map<Integer, Integer>> initialRegisters() {
        String[] each = arguments.split(",", -1);
        InputException.require(
                each.length == 1 || each.length == threads,
                "-a needs one set of registers for all threads, or one for each of the " + threads);
        List<Map<Integer, Integer>> all = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            Map<Integer, Integer> values = new TreeMap<>();
            for (String setting : each[thread % each.length].split(":", -1)) {
                InputException.require(
                        setting.matches("(\\w+=-?\\d{1,9})?"), "-a takes settings such as ax=1, not '" + setting + "'");
                if (!setting.isEmpty()) {
                    String[] parts = setting.split("=", -1);
                    values.put(OstepProgram.register(null, parts[0]), Integer.parseInt(parts[1]));
                }
            }
            all.add(values);
        }
        return all;
    }

    private int run(OstepProgram program, List<Integer> addresses) {
        List<Integer> turns = order.chars().map(digit -> digit - '0').boxed().toList();
        InputException.require(
                turns.isEmpty()
                        || Set.copyOf(turns)
                                .equals(IntStream.range(0, threads).boxed().collect(Collectors.toSet())),
                "-P must name each of the threads 0 to " + (threads - 1) + ", and no other");
        OstepRun run = new OstepRun(program, new OstepRun.Switching(interval, random, new BigInteger(seed), turns));
        OstepColumns columns = new OstepColumns(
                console, program, run, new OstepColumns.Shown(cells, registers, codes, count, answers, headerEvery));
        if (!json) {
            columns.printHeader();
        }
        boolean finished = json ? run.run(LONGEST_RUN, OstepRun.Listener.NONE) : run.run(Limits.TRACE_STEPS, columns);
        if (json) {
            JsonObject report = Json.report();
            report.addProperty("instructions", run.instructions());
            report.add("memory", memory(addresses.stream().map(run::memory).toList()));
            report.addProperty("outcome", finished ? "finished" : "limit");
            Json.print(console, report);
        } else if (!finished) {
            console.line("Stopped after " + Text.count(run.instructions(), "instruction")
                    + ". --check tells whether a thread can spin for ever.");
        } else if (count) {
            console.line("\nSTATS:: Instructions    " + run.instructions());
        }
        return Exit.OK;
    }

    private JsonObject memory(List<Integer> values) {
        JsonObject memory = new JsonObject();
        IntStream.range(0, cells.size()).forEach(i -> memory.addProperty(cells.get(i), values.get(i)));
        return memory;
    }

    private int check(OstepProgram program, List<Integer> addresses) {
        SearchSettings settings = SearchSettings.defaults()
                .withMaxStates(Math.max(0, maxStates))
                .withMonitor(new ProgressLine(console, () -> false));
        OstepCheck result = OstepCheck.of(program, addresses, settings);
        if (json) {
            Json.print(console, json(result));
        } else {
            print(result);
        }
        return Exit.of(result.overall());
    }

    private JsonObject json(OstepCheck result) {
        JsonObject report = Json.report();
        report.add("endings", Json.array(result.endings(), ending -> {
            JsonObject entry = new JsonObject();
            entry.add("memory", memory(ending.values()));
            entry.addProperty("schedule", ending.schedule());
            return entry;
        }));
        report.add("spinning", Json.array(result.spinners(), JsonPrimitive::new));
        report.add("faults", Json.strings(result.faults()));
        report.addProperty("states", result.states());
        report.addProperty("complete", result.limit() == null);
        return report;
    }

    private void print(OstepCheck result) {
        console.line(Text.count(result.states(), "state") + ", "
                + Text.count(result.endings().size(), "ending") + ":");
        TextTable table = new TextTable();
        for (OstepCheck.Ending ending : result.endings()) {
            table.row(
                    IntStream.range(0, cells.size())
                            .mapToObj(
                                    i -> cells.get(i) + " = " + ending.values().get(i))
                            .collect(Collectors.joining(", ")),
                    "-P " + ending.schedule());
        }
        table.print(console, "  ");
        result.spinners()
                .forEach(thread -> console.line(
                        "Thread " + thread + " can spin for ever, even if every thread keeps getting turns."));
        result.faults().forEach(fault -> console.paragraph("", fault));
        console.paragraph(
                "",
                result.limit() != null
                        ? result.limit()
                        : result.spinners().isEmpty() ? "No thread can spin for ever." : "The search was complete.");
    }
}

package turnstile.shell.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turnstile.lang.ostep.OstepProgram;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;
import turnstile.sim.ostep.OstepRun;

/** The trace of the OSTEP homework: watched values on the left, and a column of instructions for each thread. */
public final class OstepColumns implements OstepRun.Listener {
    /**
     * What the trace shows.
     *
     * @param answers false to print a question mark for each value
     * @param headerEvery after how many instructions the header is repeated; 0 for never
     */
    public record Shown(
            List<String> cells,
            List<String> registers,
            boolean codes,
            boolean count,
            boolean answers,
            int headerEvery) {}

    private static final int COLUMN = 25;
    private static final int[] CODES = {
        OstepProgram.GREATER | OstepProgram.EQUAL,
        OstepProgram.GREATER,
        OstepProgram.LESS | OstepProgram.EQUAL,
        OstepProgram.LESS,
        OstepProgram.LESS | OstepProgram.GREATER,
        OstepProgram.EQUAL
    };

    private final Console console;
    private final OstepProgram program;
    private final OstepRun run;
    private final Shown shown;
    private final List<Integer> addresses;
    private final List<Integer> registers;

    public OstepColumns(Console console, OstepProgram program, OstepRun run, Shown shown) {
        this.console = console;
        this.program = program;
        this.run = run;
        this.shown = shown;
        this.addresses = shown.cells().stream().map(program::address).toList();
        this.registers = shown.registers().stream()
                .map(name -> OstepProgram.register(null, name))
                .toList();
    }

    public void printHeader() {
        String threads = IntStream.range(0, threads())
                .mapToObj(thread -> "       Thread " + thread + "         ")
                .collect(Collectors.joining());
        console.blank();
        console.line((shown.count() ? "icount " : "")
                + group(shown.cells())
                + group(shown.registers())
                + (shown.codes() ? ">= >  <= <  != == " : "")
                + threads);
        console.blank();
        if (!addresses.isEmpty() || !registers.isEmpty() || shown.codes()) {
            console.line(values());
        }
    }

    @Override
    public void executed(int line) {
        console.line(values() + " ".repeat(COLUMN * run.thread()) + (program.loadAddress() + line) + " "
                + program.source().lines().get(line).text());
    }

    @Override
    public void halted() {
        console.line(values() + "----- Halt;Switch -----  ".repeat(threads()));
    }

    @Override
    public void interrupted() {
        console.line(values() + "------ Interrupt ------  ".repeat(threads()));
    }

    @Override
    public void instructionOver() {
        if (shown.headerEvery() > 0 && run.instructions() % shown.headerEvery() == 0) {
            printHeader();
        }
    }

    private int threads() {
        return program.program().tasks().size();
    }

    private String values() {
        StringBuilder row =
                new StringBuilder(shown.count() ? Text.padLeft(String.valueOf(run.instructions()), 6) + " " : "");
        row.append(group(
                addresses.stream().map(address -> answer(run.memory(address))).toList()));
        row.append(group(registers.stream()
                .map(register -> answer(run.register(register)))
                .toList()));
        for (int i = 0; shown.codes() && i < CODES.length; i++) {
            row.append(answer((run.register(OstepProgram.CODES) & CODES[i]) != 0 ? 1 : 0))
                    .append("  ");
        }
        return row.toString();
    }

    private String answer(int value) {
        return shown.answers() ? String.valueOf(value) : "?";
    }

    private static String group(List<String> cells) {
        return cells.isEmpty()
                ? ""
                : cells.stream().map(cell -> Text.padLeft(cell, 5) + " ").collect(Collectors.joining()) + "  ";
    }
}

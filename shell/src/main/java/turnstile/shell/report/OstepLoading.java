package turnstile.shell.report;

import turnstile.lang.ostep.OstepProgram;
import turnstile.lang.ostep.OstepSource;
import turnstile.shell.io.Console;
import turnstile.shell.io.Text;

/** What the OSTEP homework's {@code -v} adds: the address of each variable, label and instruction. */
public final class OstepLoading {
    private static final int INSTRUCTION_COLUMN = 20;

    private OstepLoading() {}

    public static void print(Console console, OstepProgram program) {
        OstepSource source = program.source();
        source.variables().forEach((name, address) -> console.line("ASSIGN VAR .var --> " + name + " " + address));
        source.labels()
                .forEach((name, line) ->
                        console.line("ASSIGN LABEL " + name + " --> " + (program.loadAddress() + line)));
        console.blank();
        for (int index = 0; index < source.lines().size(); index++) {
            OstepSource.Line line = source.lines().get(index);
            console.line("opcode " + line.mnemonic());
            console.line("pc:" + (program.loadAddress() + index) + " LOADING "
                    + Text.padLeft(line.text(), INSTRUCTION_COLUMN));
        }
        console.blank();
    }
}

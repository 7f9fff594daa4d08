package turnstile.sim.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.InputException;

/**
 * Where {@code --kill} stops a process: {@code P0@120} at a cycle, {@code P0@line:7} when it first executes that line
 * of the main file, {@code P0@critical} when it first enters.
 */
public record Kill(int pid, Point point, long at) {
    private static final Pattern FORM =
            Pattern.compile("(.+)@(?:(\\d{1,18})|line:(\\d{1,9})|critical)", Pattern.CASE_INSENSITIVE);

    /** What {@code at} counts. */
    public enum Point {
        CYCLE,
        LINE,
        CRITICAL
    }

    public static Kill parse(String text, Program program) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException(
                    "--kill takes PROCESS@CYCLE, PROCESS@line:NUMBER or PROCESS@critical, not '" + text + "'");
        }
        int pid = program.pidOf(form.group(1));
        if (form.group(2) != null) {
            return new Kill(pid, Point.CYCLE, Long.parseLong(form.group(2)));
        }
        Kill kill = form.group(3) != null
                ? new Kill(pid, Point.LINE, Long.parseLong(form.group(3)))
                : new Kill(pid, Point.CRITICAL, 0);
        if (program.reachableFrom(program.tasks().get(pid).entry()).stream().noneMatch(pc -> kill.isAt(program, pc))) {
            throw new InputException("--kill " + text + ": " + program.taskName(pid) + " has no code there");
        }
        return kill;
    }

    boolean isAt(Program program, int pc) {
        Instruction instruction = program.code().get(pc);
        return switch (point) {
            case CYCLE -> false;
            case LINE ->
                instruction.position().line() == at
                        && Statements.isMain(program, instruction.position().file());
            case CRITICAL -> instruction.opcode == Opcode.CRITICAL;
        };
    }
}

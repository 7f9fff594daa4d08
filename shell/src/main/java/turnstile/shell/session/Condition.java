package turnstile.shell.session;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import turnstile.check.CheckResult;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.kernel.ProcessState;
import turnstile.lang.Loader;
import turnstile.shell.io.Text;
import turnstile.shell.report.Exit;
import turnstile.sim.run.Output;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Something that is true or false of a session, for {@code expect} and {@code until}. */
record Condition(BooleanSupplier test, Supplier<String> actual) {
    private static final Pattern COMPARISON = Pattern.compile("(\\S+?)\\s*(==|!=|<=|>=|<|>|=)\\s*(\\S+)");
    private static final String FORMS =
            "x == 1, P0 is asleep, output TEXT, mutual-exclusion holds, deadlock, violation or pass";

    /** Several can be joined by {@code and}. */
    static Condition parse(String text, Session session) {
        if (text.toLowerCase(Locale.ROOT).startsWith("output ")) {
            return output(text.substring("output ".length()).strip(), session);
        }
        List<Condition> parts = Arrays.stream(text.split("(?i)\\s+(?:and|&&)\\s+", -1))
                .map(part -> single(part.strip(), session))
                .toList();
        return new Condition(
                () -> parts.stream().allMatch(part -> part.test.getAsBoolean()),
                () -> parts.stream().map(part -> part.actual.get()).collect(Collectors.joining(" and ")));
    }

    private static Condition single(String text, Session session) {
        String[] words = text.split("\\s+", -1);
        String lower = text.toLowerCase(Locale.ROOT);
        Matcher comparison = COMPARISON.matcher(text);
        if (comparison.matches()) {
            return compare(comparison.group(1), comparison.group(2), comparison.group(3), session);
        } else if (words.length == 3 && words[1].equalsIgnoreCase("is")) {
            return state(session.program().pidOf(words[0]), words[2].toLowerCase(Locale.ROOT), session);
        } else if (lower.equals("deadlock") || lower.equals("no deadlock")) {
            return new Condition(
                    () -> session.isDeadlocked() == (words.length == 1),
                    () -> session.isDeadlocked() ? "deadlock" : "no deadlock");
        } else if (lower.equals("violation") || lower.equals("no violation")) {
            return new Condition(
                    () -> (session.violation() != null) == (words.length == 1),
                    () -> session.violation() != null ? "violation" : "no violation");
        } else if (lower.equals("pass")) {
            return new Condition(
                    () -> Objects.equals(session.lastExit, Exit.OK),
                    () -> session.lastExit == null
                            ? "nothing was graded"
                            : session.lastExit == Exit.OK ? "pass" : "no pass");
        }
        InputException.require(words.length == 2, "'" + text + "' is no condition. Write " + FORMS);
        return verdict(Property.parse(words[0]), Names.parse(Verdict.class, "verdict", words[1]), session);
    }

    private static Condition compare(String left, String operator, String right, Session session) {
        IntSupplier a = value(left, session);
        IntSupplier b = value(right, session);
        BooleanSupplier test = () -> {
            int order = Integer.compare(a.getAsInt(), b.getAsInt());
            return operator.equals("!=") ? order != 0 : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        };
        return new Condition(test, () -> left + " == " + a.getAsInt());
    }

    /** A number, a shared word, a semaphore's count, or the number of processes or of those inside. */
    static IntSupplier value(String name, Session session) {
        Program program = session.program();
        if (name.matches("-?[0-9]{1,9}|(?i)true|false")) {
            int constant = Loader.parseDefineValue(name, name);
            return () -> constant;
        }
        if (program.objects().stream()
                .anyMatch(object ->
                        object.kind().isSemaphore() && object.fullName().equals(name))) {
            int semaphore = session.object(name);
            return () -> session.machine().count(semaphore);
        }
        if (name.matches("processes|inside")
                && program.variables().stream()
                        .noneMatch(variable -> variable.name().equals(name))) {
            return () -> name.equals("inside")
                    ? session.machine().regions().inside()
                    : session.machine().processes().size();
        }
        int address = program.addressOf(name);
        return () -> session.machine().word(address);
    }

    private static Condition state(int pid, String wanted, Session session) {
        if (!wanted.matches("inside|trying|exiting")) {
            Names.parse(ProcessState.class, "state", wanted);
        }
        Supplier<List<String>> states =
                () -> List.of(Names.of(session.machine().stateOf(pid)), Views.region(session.machine(), pid));
        return new Condition(
                () -> states.get().contains(wanted)
                        || (wanted.equals("ready")
                                && session.machine().stateOf(pid).isRunnable()),
                () -> session.program().taskName(pid) + " is "
                        + String.join(" ", states.get()).strip());
    }

    /** An assumption can make anything hold, so a bounded result does not count. */
    private static Condition verdict(Property property, Verdict wanted, Session session) {
        Supplier<String> found = () -> {
            CheckResult result = session.lastCheck;
            Verdict verdict = result == null ? null : result.verdicts().get(property);
            return result == null || verdict == null
                    ? "was not checked"
                    : verdict == Verdict.HOLDS && result.bounded() ? "holds only within bounds" : verdict.id();
        };
        return new Condition(() -> found.get().equals(wanted.id()), () -> property.id() + " " + found.get());
    }

    private static Condition output(String wanted, Session session) {
        Supplier<List<String>> lines = () -> {
            Output output = new Output();
            session.replay(simulation -> simulation.machine().observe(output));
            return output.lines();
        };
        return new Condition(
                () -> lines.get().contains(wanted),
                () -> "output " + Text.cut(lines.get().toString(), 200));
    }
}

package turnstile.shell.session;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.Names;
import turnstile.shell.io.Text;
import turnstile.shell.report.Exit;
import turnstile.sim.Machine;
import turnstile.sim.run.Output;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;

/** Something that is true or false of a session, for {@code expect} and {@code until}. {@link Conditions} reads one. */
sealed interface Condition {
    boolean isMet(Session session);

    /** What is the case, in the same form. */
    String actual(Session session);

    /** Whether the answer takes a search or a replay, which is too much to ask after every cycle. */
    default boolean isCostly() {
        return false;
    }

    /** Conditions joined by {@code and}. */
    record All(List<Condition> parts) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return parts.stream().allMatch(part -> part.isMet(session));
        }

        @Override
        public String actual(Session session) {
            return parts.stream().map(part -> part.actual(session)).collect(Collectors.joining(" and "));
        }

        @Override
        public boolean isCostly() {
            return parts.stream().anyMatch(Condition::isCostly);
        }
    }

    /** As in {@code count < 2}. {@code order} tests the result of comparing the two sides. */
    record Comparison(String name, ToIntFunction<Machine> left, IntPredicate order, ToIntFunction<Machine> right)
            implements Condition {
        @Override
        public boolean isMet(Session session) {
            return order.test(Integer.compare(left.applyAsInt(session.machine()), right.applyAsInt(session.machine())));
        }

        @Override
        public String actual(Session session) {
            return name + " == " + left.applyAsInt(session.machine());
        }
    }

    /** As in {@code P0 is blocked} or {@code P0 is inside}. */
    record Is(int pid, Predicate<Machine> test) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return test.test(session.machine());
        }

        @Override
        public String actual(Session session) {
            return session.program().taskName(pid) + " is "
                    + Names.of(session.machine().stateOf(pid))
                    + Phase.of(session.machine(), pid)
                            .map(phase -> " " + Names.of(phase))
                            .orElse("");
        }
    }

    /** {@code deadlock} or {@code no deadlock}. */
    record Deadlock(boolean wanted) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return session.isDeadlocked() == wanted;
        }

        @Override
        public String actual(Session session) {
            return session.isDeadlocked() ? "deadlock" : "no deadlock";
        }

        @Override
        public boolean isCostly() {
            return true;
        }
    }

    /** {@code violation} or {@code no violation}. */
    record Violated(boolean wanted) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return (session.violation() != null) == wanted;
        }

        @Override
        public String actual(Session session) {
            return session.violation() != null ? "violation" : "no violation";
        }
    }

    /** The last {@code grade} passed. */
    record Passed() implements Condition {
        @Override
        public boolean isMet(Session session) {
            return Objects.equals(session.lastExit, Exit.OK);
        }

        @Override
        public String actual(Session session) {
            return session.lastExit == null ? "nothing was graded" : isMet(session) ? "pass" : "no pass";
        }
    }

    /** The last {@code check} gave this verdict. An assumption can make anything hold, so a bounded one does not count. */
    record Checked(Property property, Verdict wanted) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return verdict(session) == wanted && !holdsWithinBounds(session);
        }

        @Override
        public String actual(Session session) {
            Verdict verdict = verdict(session);
            return property.id() + " " + (verdict == null ? "was not checked" : verdict.id())
                    + (holdsWithinBounds(session) ? " only within bounds" : "");
        }

        private @Nullable Verdict verdict(Session session) {
            return session.lastCheck == null
                    ? null
                    : session.lastCheck.verdicts().get(property);
        }

        private boolean holdsWithinBounds(Session session) {
            return session.lastCheck != null && session.lastCheck.bounded() && verdict(session) == Verdict.HOLDS;
        }
    }

    /** The run has printed this line. */
    record Printed(String line) implements Condition {
        @Override
        public boolean isMet(Session session) {
            return output(session).contains(line);
        }

        @Override
        public String actual(Session session) {
            return "output " + Text.cut(output(session).toString(), 200);
        }

        @Override
        public boolean isCostly() {
            return true;
        }

        private static List<String> output(Session session) {
            Output output = new Output();
            session.replay(simulation -> simulation.machine().observe(output));
            return output.lines();
        }
    }
}

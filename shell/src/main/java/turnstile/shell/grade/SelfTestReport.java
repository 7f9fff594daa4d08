package turnstile.shell.grade;

import java.util.List;
import turnstile.grade.Grade;
import turnstile.grade.SelfTest;
import turnstile.shell.io.Console;
import turnstile.shell.report.Exit;

/** Tells a tutor what {@code grade --self-test} found. */
final class SelfTestReport {
    private SelfTestReport() {}

    static int print(Console console, SelfTest test) {
        Grade solution = test.solution();
        console.line("The model solution: " + solution.result().id() + ", " + solution.score() + " points.");
        if (solution.result() != Grade.Result.PASS) {
            solution.criteria()
                    .forEach((criterion, verdict) -> console.line("  " + criterion.id() + ": " + verdict.id()));
            solution.problems().forEach(problem -> console.line("  " + problem));
            solution.notes().forEach(console::line);
            console.line(
                    "It must pass before mutants can tell anything. Grade it without --self-test to see why it does not.");
            return Exit.VIOLATION;
        }
        console.line("Mutants caught: "
                + (test.mutants() - test.survivors().size() - test.harmless().size()) + " of " + test.mutants() + ".");
        list(console, "Not caught, and marked as harmless:", test.harmless());
        list(console, "Not caught:", test.survivors());
        if (!test.survivors().isEmpty()) {
            console.line(
                    "Either the harness misses these mistakes, or they are right too. In that case, write // harmless on their line.");
        }
        console.line(test.passes() ? "The self-test passes." : "The self-test fails.");
        return test.passes() ? Exit.OK : Exit.VIOLATION;
    }

    private static void list(Console console, String heading, List<String> mutants) {
        if (!mutants.isEmpty()) {
            console.line(heading);
            mutants.forEach(mutant -> console.line("  " + mutant));
        }
    }
}

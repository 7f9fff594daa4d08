package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;

/**
 * Puts advice in place of the errors that a {@link TextbookForm} causes. It looks only at files that have been refused
 * already, so it reserves no word. Each form is explained once, where it first occurs.
 */
public final class TextbookAdvice {
    private record Finding(TextbookForm form, Position position, String advice) {}

    private TextbookAdvice() {}

    /** After a foreign form the parser has lost its way, so from there on only the other forms are reported. */
    static <T> T whileParsing(SourceFile file, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (InputException refusal) {
            List<Diagnostic> errors = refusal.diagnostics();
            List<Finding> findings = findingsIn(file).stream()
                    .dropWhile(finding -> errors.stream().noneMatch(error -> explains(finding, error)))
                    .toList();
            throw findings.isEmpty() ? refusal : new InputException(withFindings(errors, findings));
        }
    }

    private static List<Diagnostic> withFindings(List<Diagnostic> errors, List<Finding> findings) {
        int firstLine = findings.get(0).position().line();
        List<Diagnostic> told = new ArrayList<>(errors);
        told.removeIf(error -> error.position() != null && error.position().line() >= firstLine);
        Set<TextbookForm> explained = new HashSet<>();
        for (Finding finding : findings) {
            if (explained.add(finding.form())) {
                told.add(new Diagnostic(finding.position(), finding.advice()));
            }
        }
        return told;
    }

    /** Some forms parse, and fail only for an unknown name. The errors in other lines are sound, and stay. */
    public static <T> T whileCompiling(SourceFile file, Supplier<T> compiler) {
        try {
            return compiler.get();
        } catch (InputException refusal) {
            List<Finding> findings = findingsIn(file);
            List<Diagnostic> told = new ArrayList<>();
            Set<TextbookForm> explained = new HashSet<>();
            for (Diagnostic error : refusal.diagnostics()) {
                Optional<Finding> cause = findings.stream()
                        .filter(finding -> explains(finding, error))
                        .findFirst();
                if (cause.isEmpty()) {
                    told.add(error);
                } else if (explained.add(cause.get().form())) {
                    told.add(new Diagnostic(error.position(), cause.get().advice()));
                }
            }
            throw new InputException(told);
        }
    }

    private static boolean explains(Finding finding, Diagnostic error) {
        Position at = error.position();
        return at != null && at.sameLine(finding.position());
    }

    private static List<Finding> findingsIn(SourceFile file) {
        List<Phrase> phrases = Phrase.allOf(file);
        List<TextbookForm> forms = TextbookForm.allFor(phrases);
        return phrases.stream()
                .flatMap(phrase -> findingIn(phrase, forms).stream())
                .toList();
    }

    private static Optional<Finding> findingIn(Phrase phrase, List<TextbookForm> forms) {
        for (TextbookForm form : forms) {
            Optional<String> advice = form.adviceOn(phrase);
            if (advice.isPresent()) {
                return Optional.of(new Finding(form, phrase.position(), advice.get()));
            }
        }
        return Optional.empty();
    }
}

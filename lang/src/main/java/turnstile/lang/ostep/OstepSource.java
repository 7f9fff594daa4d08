package turnstile.lang.ostep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Typography;

/**
 * A file in the dialect: its instructions, and the addresses of its labels and variables.
 *
 * @param labels for each label, the index of the instruction that follows it
 */
public record OstepSource(
        SourceFile file, List<Line> lines, Map<String, Integer> labels, Map<String, Integer> variables) {
    private static final int FIRST_VARIABLE = 100;
    private static final int WORD_BYTES = 4;

    /** An instruction, with its text as a trace shows it. */
    public record Line(Position position, String text, String mnemonic, List<String> operands) {}

    public static OstepSource parse(SourceFile file) {
        OstepSource source = new OstepSource(file, new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        Problems problems = new Problems();
        int nextVariable = FIRST_VARIABLE;
        for (int number = 1; number <= file.lines().size(); number++) {
            String code = Typography.normalise(file.line(number)).split("#", -1)[0];
            String text = code.strip();
            Position at = new Position(file, number, code.indexOf(text) + 1);
            String[] words = text.split("\\s+", -1);
            if (words[0].equalsIgnoreCase(".var")) {
                if (words.length < 2 || words.length > 3 || (words.length == 3 && !words[2].matches("\\d{1,6}"))) {
                    problems.add(at, "expected '.var NAME' or '.var NAME COUNT'");
                } else if (source.variables.putIfAbsent(words[1], nextVariable) != null) {
                    problems.add(at, "'" + words[1] + "' is declared twice");
                } else {
                    nextVariable += WORD_BYTES * (words.length == 3 ? Integer.parseInt(words[2]) : 1);
                }
            } else if (text.startsWith(".")) {
                source.labels.put(words[0], source.lines.size());
            } else if (!text.isEmpty()) {
                source.lines.add(new Line(
                        at, text, words[0].toLowerCase(Locale.ROOT), operands(text.substring(words[0].length()))));
            }
        }
        if (source.lines.isEmpty()) {
            problems.add(new Position(file, 1, 1), "there is no instruction in this file");
        } else if (source.lines.size() > Limits.INSTRUCTIONS / 20) {
            problems.add(
                    new Position(file, 1, 1),
                    "a program in this dialect has at most " + Limits.INSTRUCTIONS / 20 + " instructions");
        }
        problems.throwIfAny();
        return source;
    }

    /** Splits at the commas outside parentheses. Spaces mean nothing in an operand. */
    private static List<String> operands(String text) {
        List<String> operands = new ArrayList<>();
        String packed = text.replaceAll("\\s+", "");
        int start = 0;
        boolean inside = false;
        for (int i = 0; i <= packed.length() && !packed.isEmpty(); i++) {
            char c = i < packed.length() ? packed.charAt(i) : ',';
            inside = i < packed.length() && (c == '(' || (inside && c != ')'));
            if (c == ',' && !inside) {
                operands.add(packed.substring(start, i));
                start = i + 1;
            }
        }
        return operands;
    }
}

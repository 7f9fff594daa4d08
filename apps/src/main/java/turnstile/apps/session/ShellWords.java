package turnstile.apps.session;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import turnstile.isa.source.Typography;

/** The words of a line of the shell or of a lab. Double quotes keep one together. */
public final class ShellWords {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

    private static final Pattern ESCAPED = Pattern.compile("\"[^\"]*+\"|((?:\\\\ |\\S)++)");

    private ShellWords() {}

    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(Typography.normalise(line)); word.find(); ) {
            words.add(word.group(1) != null ? word.group(1) : word.group(2));
        }
        return words;
    }

    /** Tab completion puts a backslash before each space in a name. This puts quotes round the name instead. */
    public static String quoteEscaped(String line) {
        return ESCAPED.matcher(line)
                .replaceAll(word -> Matcher.quoteReplacement(
                        word.group(1) == null
                                ? word.group()
                                : join(List.of(word.group().replace("\\ ", " ")))));
    }

    /** The line that {@link #split} makes these of. */
    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.contains(" ") ? '"' + word + '"' : word)
                .collect(Collectors.joining(" "));
    }
}

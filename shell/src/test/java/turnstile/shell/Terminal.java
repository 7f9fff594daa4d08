package turnstile.shell;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import turnstile.shell.io.Console;

/** Runs the command line in this process and captures what it prints. */
public record Terminal(int exit, String out, String err) {
    public static Terminal run(Path folder, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Cli.execute(Console.plain(out, err, folder), args);
        return new Terminal(exit, out.toString(), err.toString());
    }

    /** Splits a line at spaces, except inside quotes. */
    public static Terminal type(Path folder, String line) {
        return run(
                folder,
                Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)")
                        .matcher(line)
                        .results()
                        .map(word -> Stream.of(word.group(1), word.group(2), word.group(3))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElseThrow())
                        .toArray(String[]::new));
    }

    public JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }
}

package turnstile.shell;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import turnstile.check.CheckResult;
import turnstile.check.Checker;
import turnstile.check.search.SearchSettings;
import turnstile.check.story.Story;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;
import turnstile.lang.LoadOptions;
import turnstile.lang.c.CProgram;
import turnstile.lang.c.parse.CSources;
import turnstile.lang.java.JavaProgram;
import turnstile.shell.io.Console;

/** Runs the usual commands once, so that the launcher can put the classes that they load into its archive. */
public final class WarmUp {
    private static final String IN_C = """
            #include <pthread.h>
            int count[2] = {1};
            void *add(void *index) { printf("%d", count[(long) index]++); }
            int main() { pthread_t other; pthread_create(&other, NULL, add, NULL); add(0); pthread_join(other, NULL); }
            """;

    private static final String IN_JAVA = """
            public class Warm {
                static int count;
                public static void main(String[] args) throws Exception {
                    Thread other = new Thread(() -> System.out.println("count " + count++));
                    other.start();
                    count++;
                    other.join();
                }
            }
            """;

    private WarmUp() {}

    /** With the argument {@code compilers} it loads those for C and Java too. */
    public static void main(String[] args) throws IOException {
        Console console = Console.plain(Writer.nullWriter(), Writer.nullWriter(), Path.of(""));
        for (String command : List.of(
                "check peterson",
                "check peterson --memory tso --property mutual-exclusion --json",
                "check buffer-swapped-downs",
                "check inversion-spin",
                "check counter-race",
                "check mcs -D N=4 --timeout 9000ms",
                "check mcs -D N=6 --property mutual-exclusion --max-states 5000",
                "measure peterson --json",
                "run buffer-lost-wakeup --cycles 2000")) {
            Cli.execute(console, command.split(" ", -1));
        }
        if (List.of(args).contains("compilers")) {
            explain(CProgram.compile(CSources.of(List.of(new SourceFile("warm.c", IN_C))), LoadOptions.NONE));
            explain(JavaProgram.compile(
                    List.of(new SourceFile("Warm.java", IN_JAVA)), List.of("Warm.java"), LoadOptions.NONE));
        }
        // The programs above are bundled, and a user's come from a file.
        try (InputStream file = Files.newInputStream(Path.of(System.getProperty("java.class.path")))) {
            file.readNBytes(1);
        }
        Main.main(new String[] {"--help"});
    }

    private static void explain(Program program) {
        CheckResult result =
                Checker.check(program, Defaults.forCheck(program, Options.NONE), Set.of(), SearchSettings.defaults());
        result.counterexamples().values().forEach(found -> Story.of(result.traceOf(found)));
    }
}

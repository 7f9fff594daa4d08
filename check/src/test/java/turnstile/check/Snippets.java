package turnstile.check;

import java.util.Map;
import java.util.Set;
import turnstile.check.search.SearchSettings;
import turnstile.hw.isa.Program;
import turnstile.hw.source.SourceFile;
import turnstile.kernel.Options;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;

/** Short ways to compile and check a program in a test. */
public final class Snippets {
    private Snippets() {}

    public static Program compile(String source) {
        return Loader.load(new SourceFile("test.turn", source), null, LoadOptions.NONE);
    }

    public static CheckResult check(String source) {
        return check(source, SearchSettings.defaults());
    }

    public static CheckResult check(String source, SearchSettings settings, Property... properties) {
        Program program = compile(source);
        return Checker.check(program, Options.forCheck(program, Map.of()), Set.of(properties), settings);
    }
}

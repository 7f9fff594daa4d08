package turnstile.check;

import java.util.Set;
import turnstile.check.search.SearchSettings;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.source.SourceFile;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.sim.verdict.Property;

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
        return Checker.check(program, Defaults.forCheck(program), Set.of(properties), settings);
    }
}

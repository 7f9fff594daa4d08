package turnstile.shell;

import turnstile.shell.io.Console;

/** Starts the command line. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // No option has one of these types or is a Groovy closure, and picocli would look for them all.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(Cli.execute(Console.system(), args));
    }
}

package turnstile.shell;

import turnstile.shell.io.Console;

/** Starts the command line. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(Cli.execute(Console.system(), args));
    }
}

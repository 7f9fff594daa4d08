package turnstile.shell.command;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turnstile.check.trace.Trace;
import turnstile.check.trace.TraceFile;
import turnstile.shell.io.Console;
import turnstile.shell.io.OutputFiles;

/** The options that write a run to a file. */
public final class TraceOptions {
    @Option(names = "--save", paramLabel = "FILE", description = "Save the run or counterexample, for replay.")
    private @Nullable String save;

    /** Call this before the work, so that a bad path costs nothing. */
    public void validate(Console console) {
        if (save != null) {
            OutputFiles.requireWritable(console.path(save));
        }
    }

    /** The trace is only made if some option wants it. */
    public void write(Console console, Supplier<Trace> trace) {
        if (save != null) {
            OutputFiles.write(console.path(save), TraceFile.write(trace.get()));
        }
    }
}

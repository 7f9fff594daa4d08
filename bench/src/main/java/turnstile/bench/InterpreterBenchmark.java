package turnstile.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import turnstile.check.SpinCheck;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.watch.Detectors;

/** Whole runs, with the detectors on as the command has them. The score is millions of instructions a second. */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class InterpreterBenchmark {
    private static final int INSTRUCTIONS = 50_000_000;

    @Param({"counter", "spin-counter"})
    public String model = "";

    @Param({"4", "1000"})
    public int processes;

    private @Nullable Program loaded;

    @Setup
    public void load() {
        loaded = Loader.load(
                Path.of("bench", "models", model + ".turn"), new LoadOptions(Map.of("N", processes), Map.of(), null));
    }

    @Benchmark
    @OperationsPerInvocation(INSTRUCTIONS)
    public RunResult run() {
        Program program = Objects.requireNonNull(loaded);
        RunResult result = Runner.run(
                program,
                Defaults.forRun(program, Options.NONE.with(MachineOption.CYCLES, (long) INSTRUCTIONS)),
                SpinCheck::isHopeless,
                List.of(),
                List.of(),
                Detectors::new);
        if (result.instructions() != INSTRUCTIONS) {
            throw new IllegalStateException("the run ended after " + result.instructions() + " instructions");
        }
        return result;
    }
}

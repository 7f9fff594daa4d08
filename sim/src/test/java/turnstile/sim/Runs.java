package turnstile.sim;

import java.util.List;
import java.util.function.Consumer;
import turnstile.isa.Defaults;
import turnstile.isa.Program;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.SourceFile;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;
import turnstile.sim.run.Schedule;

/** Short ways to compile and run a program in a test. */
public final class Runs {
    /** Without a search, spinning goes on until the cycles are used up. */
    private static final Runner.SpinJudge PATIENT = (machine, idleCycles) -> false;

    private Runs() {}

    public static Program compile(String source) {
        return Loader.load(new SourceFile("test.turn", source), null, LoadOptions.NONE);
    }

    /** Each option is written as {@code name=value}. */
    public static RunResult run(String source, String... options) {
        return run(source, "", simulation -> {}, options);
    }

    public static RunResult run(String source, String schedule, Consumer<Simulation> attach, String... options) {
        Program program = compile(source);
        Options given = Options.NONE;
        for (String option : options) {
            String[] parts = option.split("=", 2);
            given = given.parse(MachineOption.named(parts[0]), parts[1]);
        }
        return Runner.run(
                program,
                Defaults.forRun(program, given),
                PATIENT,
                Schedule.parse(schedule, program),
                List.of(),
                attach);
    }
}

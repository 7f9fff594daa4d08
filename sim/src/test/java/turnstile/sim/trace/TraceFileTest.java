package turnstile.sim.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turnstile.isa.Defaults;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.sim.Action;
import turnstile.sim.Runs;
import turnstile.sim.run.RunResult;
import turnstile.sim.run.Runner;

class TraceFileTest {
    private static final String SAVED =
            TraceFile.write(Runs.run("""
            shared int x = any(0, 1);
            semaphore s = 1;
            process P(i in 0..1) { down(s); x++; down(s); }
            """, "P0 P1 P0", simulation -> {}).trace());

    private static RunResult replay(String text) {
        Trace trace = TraceFile.read(new SourceFile("t.trace", text));
        RunResult result = Runner.replay(trace);

        return result;
    }

    @Test
    void everyKindOfActionSurvivesTheFile() {
        Program program = Runs.compile("shared int x; process A { forever x++; }");
        List<Action> actions = List.of(
                new Action.Settle(),
                Action.Take.step(0),
                new Action.Execute(0),
                new Action.Configure(Options.NONE.with(MachineOption.CORES, 2)),
                new Action.Spawn("B", 0, 3),
                new Action.Create(new KernelObject("s", KernelObject.SINGLE, KernelObject.Kind.SEMAPHORE, true, 0)),
                new Action.Operate(1, SystemCall.DOWN, 0),
                new Action.Renice(1, 4),
                new Action.Raise(Interrupt.IPI, 1),
                new Action.Store(0, 100),
                new Action.RunUntil(50));
        Trace trace = Trace.of(program, Defaults.forRun(program), List.of(), actions, Trace.Conclusion.NOTHING);
        String text = TraceFile.write(trace);
        assertThat(TraceFile.read(new SourceFile("t.trace", text)).actions()).isEqualTo(actions);
        assertThat(replay(text).end().machine().sleepers(0)).containsExactly(1);
    }

    @Test
    void aNewerFormatSaysSo() {
        assertThatThrownBy(() -> replay(SAVED.replace("\"format\": " + TraceFile.FORMAT, "\"format\": 99")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer Turnstile");
    }

    @Test
    void aTraceThatIsCutShortSaysSo() {
        assertThatThrownBy(() -> replay(SAVED.substring(0, 300)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void aTraceThatDoesNotShowItsViolationIsRefused() {
        assertThatThrownBy(() -> replay(SAVED.replaceFirst("\"violation\":\"[a-z-]+\"", "\"violation\":\"collision\"")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not end in");
    }

    @Property(seed = "3", tries = 1500)
    void anyDamageGivesAResultOrADiagnostic(@ForAll long seed) {
        Random random = new Random(seed);
        String[] pieces = {
            "", "0", "-1", "99999999999", "\"", "[", "]", "{}", "null", ",", "1e9", "[\"drain\",0],", "\\n", "x"
        };
        StringBuilder text = new StringBuilder(SAVED);
        int at = random.nextInt(random.nextBoolean() ? SAVED.indexOf("\"program\"") : SAVED.length() - 2);
        text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
        try {
            assertThat(replay(text.toString()).outcome()).isNotNull();
        } catch (InputException e) {
            assertThat(e.diagnostics()).isNotEmpty();
        }
    }
}

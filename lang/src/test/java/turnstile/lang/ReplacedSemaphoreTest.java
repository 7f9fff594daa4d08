package turnstile.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.SourceFile;
import turnstile.lang.turn.syntax.Parser;

/** A program means the same whatever its semaphores are built from, and whatever that module calls its helpers. */
class ReplacedSemaphoreTest {
    private static final String MODULE = """
            module Mine(n) {
                proc acquire() { print("helper"); }
                proc release() { print("helper"); }
                proc enter() { print("helper"); }
                proc down() { print("down"); }
                proc up() { print("up"); }
            }
            """;

    private static String code(String program) {
        ParsedFile module = new ParsedFile(Parser.parse(new SourceFile("mine.turn", MODULE)), null);
        SourceFile source = new SourceFile("t.turn", "semaphore s; " + program);
        return Programs.code(Loader.load(source, null, LoadOptions.NONE, Map.of("semaphore", module)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            process A { acquire(s); s.release(); }                                @ down(s); up(s);
            process A { P(&s); semSignal(s); }                                    @ down(s); up(s);
            proc enter(semaphore t) { V(t); } process A enter(s);                 @ up(s);
            proc down(semaphore t) { print(1); down(t); } process A down(s);      @ print(1); down(s);
            proc wait(semaphore t) { print(1); wait(t); } process A wait(s);      @ print(1); down(s);
            """)
    void callsWhatTheProgramMeans(String program, String plain) {
        assertThat(code(program)).isEqualTo(code("process A { " + plain + " }"));
    }

    @Test
    void severalPermitsAtOnceNeedTheKernel() {
        assertThatThrownBy(() -> code("process A up(s, 2);")).hasMessageContaining("one permit at a time");
    }
}

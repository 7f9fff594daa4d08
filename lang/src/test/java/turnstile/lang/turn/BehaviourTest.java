package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BehaviourTest {
    private static final String DECLARATIONS = """
            shared int r, x = 5, y = -1, a[3] = {10, 11, 12};
            shared bool b;
            semaphore s[2] = {1, 4};
            module Cell(start) { shared int v = start; proc add(d) { v += d; return v; } }
            Cell cell[3](100);
            proc twice(n) { n *= 2; return n; }
            proc sub(p, q) { return p - q; }
            proc flag(bool f) { return f; }
            proc maybe(n) { if (n) return 7; }
            proc find(n) { atomic for (int j = 0; j < 3; j++) if (a[j] == n) return j; return -1; }
            """;

    private static Execution run(String body) {
        return new Execution(DECLARATIONS + "process P { " + body + " }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            r = 2147483647 + x;                                         @ -2147483644
            r = -x / 2 * 10 + -x % 2;                                   @ -21
            r = 0x10 + 010 + 0b11 + 1_000;                              @ 1027
            b = x; r = b;                                               @ 1
            bool f = x; f += 3; r = f;                                  @ 1
            r = (b = 9) + flag(x) + flag(-3);                           @ 3
            int j = 1; r = j + j++ * 10 + j * 100;                      @ 211
            int j = 1; j += j = 5; r = j;                               @ 6
            int j = 0; a[j] = j = 2; r = a[0];                          @ 2
            int j = 3; r = twice(j) + j;                                @ 9
            r = sub(sub(x, 1), sub(x, 4)) * twice(twice(x));            @ 60
            r = maybe(x) + maybe(0);                                    @ 7
            r = find(12) * 10 + find(x);                                @ 19
            for (int j = 0; j < 3; j++) { int k, m[20]; k++; m[19]++; r += k + m[19]; } @ 6
            int m[12] = x, n[2] = {x, 2}; r = m[11] + n[0] * n[1];      @ 15
            for (int j = 0; j < 9; j++) { if (j % 2) continue; if (j > 5) break; r += j; } @ 6
            out: forever forever { if (++r == 3) break out; continue out; } @ 3
            again: critical { if (r++ < 4) goto again; }                @ 5
            do r++; while (false);                                      @ 1
            r = test_and_set(x) * 10 + x;                               @ 51
            r = swap(x, 8) * 10 + fetch_and_add(x, 1) + x * 100;        @ 958
            r = compare_and_swap(x, 4, 0) + 2 * compare_and_swap(x, 5, 3) + 10 * x; @ 32
            r = sticky_write(y, 4) + 2 * sticky_write(y, 4) + 4 * sticky_write(y, 6) + 10 * y; @ 43
            shared_swap(x, a[1]); move(r, x); r += a[1] * 100;          @ 511
            int j = 1; down(s[j]); r = permits(s[j]) * 10 + permits(s[0]); @ 31
            int j = 2; add(cell[j], 5); cell[j - 1].v--; r = cell[j].add(1) + cell[1].v + cell[j - 2].v; @ 305
            """)
    void computes(String body, int result) {
        Execution execution = run(body);
        assertThat(execution.failure).isNull();
        assertThat(execution.word(0)).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            r = a[3];                  @ out of range
            r = a[y];                  @ out of range
            int m[2]; m[x] = 1;        @ out of range
            down(s[x]);                @ out of range
            add(cell[x], 1);           @ out of range
            r = cell[-1].v;            @ out of range
            r = 1 / 0;                 @ zero
            r = x % b;                 @ zero
            assert x < 5, "too many";  @ assertion failed: too many (x < 5)
            """)
    void faultsOnlyWhenReached(String body, String reason) {
        assertThat(run(body).failure.reason()).contains(reason);
        assertThat(run("if (b) { " + body + " }").failure).isNull();
    }

    @Test
    void randomExpressionsAccessMemoryExactlyAsJavaWould() {
        for (int seed = 0; seed < Integer.getInteger("fuzz.rounds", 1000); seed++) {
            RandomProgram program = new RandomProgram(new Random(seed));
            Execution execution = new Execution(program.text());
            assertThat(execution.accesses).as(program.text()).isEqualTo(program.accesses);
            assertThat(execution.failure != null).as(program.text()).isEqualTo(program.faulted);
        }
    }
}

package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.InputException;

/** Enums, switch, bits, two dimensions, typed parameters and the names for down and up. */
class DataAndCallsTest {
    private static final String DECLARATIONS = """
            shared int r, x = -8, one = 1, g[2][3] = {{1, 2, 3}, {4, 5, 6}};
            shared bool b;
            enum Level { LOW, HIGH = 5, TOP, };
            semaphore s[2] = {1, 4};
            mutex m;
            region room;
            module Tray(start) { shared int h[2][2] = start; semaphore free = start; }
            Tray tray[2](3);
            proc take(semaphore t, n) { while (n-- > 0) P(t); }
            proc relay(semaphore t, semaphore u) { take(&t, 1); take(u, 2); }
            proc fill(Tray t, n) { t.h[n][0] = 9; take(t.free, n); }
            proc acquire(semaphore t) { r += 100; acquire(t); }
            proc pick(n) { switch (n) { case 0 -> { return 1; } case 1, 2 -> n += 10; default -> n = -n; } return n; }
            """;

    private static Execution run(String body) {
        return new Execution(DECLARATIONS + "process A { " + body + " } dormant process W(i in 1..2) { }"
                + " dormant process None(i in 1..0) { }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            enum { P = TOP + 1, Q }; r = LOW + 10 * TOP + 100 * Q;                        @ 860
            const int K = 2; r = K;                                                       @ 2
            r = pick(0) + 10 * pick(one) + 1000 * pick(x);                                @ 8111
            switch (x) { case 1: r++; default: r += 10; case 2: r += 100; break; case 3: r = 0; } @ 110
            for (int j = 0; j < 3; j++) { switch (j) { case 0: continue; case 1: break; } r++; } @ 2
            switch (one++) { case 0: r = 5; case 2: r = 7; } r += one;                    @ 2
            r = x >> 33;                                                                  @ -4
            r = x >>> one;                                                                @ 2147483644
            r = one | 2 ^ 4 & ~x;                                                         @ 7
            r = one << 2 + one;                                                           @ 8
            int j = 6; j &= 3; j <<= 2; j ^= 1; j >>= 0; r = j;                           @ 9
            b |= 2; r = b;                                                                @ 1
            int j = 0; g[j][++j] += 10; r = g[0][1];                                      @ 12
            r = g[g[0][0]][one] * 10 + g[1][one + 1];                                     @ 56
            int l[3][4] = 2; l[one][3]++; r = l[1][3] * 10 + l[2][0];                     @ 32
            const W = g[g.length - 1].length; r = W * 100 + tray.length * 10 + tray[one].h[one].length; @ 322
            fill(tray[one], one); r = tray[one].h[1][0] * 100 + tray[0].h[1][0] * 10 + permits(tray[1].free); @ 932
            int j = 0; relay(s[j], s[++j]); r = permits(s[0]) * 10 + permits(s[1]);       @ 2
            wait(s[1]); s[1].P(); sem_wait(&s[1]); semSignal(s[0]); s[0].release(); r = permits(s[0]) * 10 + permits(s[1]); @ 31
            acquire(s[one]); acquire(m); r += permits(s[1]) + try_lock(m);                @ 103
            up(s[0], 3); r = try_down(s[0]) + timed_down(s[0]) + 10 * permits(s[0]);      @ 22
            """)
    void computes(String body, int result) {
        Execution execution = run(body);
        assertThat(execution.failure).isNull();
        assertThat(execution.word(0)).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            r = g[0][3];                @ g has 2 rows of 3
            r = g[0][one + 2];          @ g has 2 rows of 3
            r = g[one][-1];             @ g has 2 rows of 3
            r = g[x][0];                @ g has 2 rows of 3
            take(s[x], 1);              @ out of range
            fill(tray[x], 1);           @ out of range
            spawn(W(3));                @ W has the members 1..2
            spawn(None(one));           @ None has the members
            """)
    void faultsOnlyWhenReached(String body, String reason) {
        assertThat(run(body).failure.reason()).contains(reason);
        assertThat(run("if (b) { " + body + " }").failure).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            switch (x) { case HIGH: skip; case 5: skip; }  @ a case for 5 already
            switch (x) { case one: skip; }                 @ a constant is needed
            r = g[0];                                      @ give an index
            int l[2][2] = {{1}, {2, 3, 4}};                @ each row
            take(m, 1);                                    @ needs a semaphore for 't'
            fill(s[0], 1);                                 @ needs a Tray for 't'
            pick(&x);                                      @ no pointers
            critical in m;                                 @ not a region
            goto in; critical in room { in: skip; }        @ cannot jump into
            spawn(A);                                      @ 'dormant process A'
            join(W);                                       @ say which one
            """)
    void refuses(String body, String message) {
        assertThatThrownBy(() -> run(body)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}

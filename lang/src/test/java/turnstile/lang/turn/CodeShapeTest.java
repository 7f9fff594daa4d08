package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Range;
import turnstile.isa.Section;
import turnstile.isa.Variable;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.lang.Programs;

/** The instructions themselves matter: each needless one multiplies the states of a search. */
class CodeShapeTest {
    private static final String DECLARATIONS =
            "const OFF = 0; shared int x, y, a[2]; semaphore s; mutex m; condition c; proc set(v) { a[v] = 1; } proc other(i) { return 1 - i; }";

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            await x == 0;                      @ L0: CMP x, #0; JNE L0; HALT
            while (x != 10) skip;              @ L0: CMP x, #10; JNE L0; HALT
            x++;                               @ L0: MOVE R0, x; ADD R0, #1; MOVE x, R0; HALT
            a[x] += y;                         @ L0: MOVE R0, x; MOVE R1, a[R0]; ADD R1, y; MOVE a[R0], R1; HALT
            x = x;                             @ L0: MOVE R0, x; MOVE x, R0; HALT
            if (x && false) y = 1;             @ L0: CMP x, #0; HALT
            if (OFF && x) y = 1;               @ L0: HALT
            while (true) down(s);              @ L0: TRAP down, s; JMP L0
            forever skip;                      @ L0: JMP L0
            wait(c, m);                        @ L0: TRAP sleep, c, m; TRAP mutex_lock, m; HALT
            set(other(pid()));                 @ L0: MOVE a[1], #1; HALT
            a[2] = 1;                          @ L0: MOVE R0, #2; MOVE a[R0], #1; HALT
            move(x, y);                        @ L0: ATOMIC; MOVE R0, y; MOVE x, R0; END; HALT
            atomic atomic move(x, y);          @ L0: ATOMIC; MOVE R0, y; MOVE x, R0; END; HALT
            assume x;                          @ L0: OBSERVE; CMP x, #0; JNE L4; CUT; L4: END; HALT
            int j; assume j;                   @ L0: MOVE j, #0; CMP j, #0; JNE L4; CUT; L4: HALT
            assume !test_and_set(x);           @ L0: ATOMIC; TSL R0, x; CMP R0, #0; JE L5; CUT; L5: END; HALT
            forever critical atomic break;     @ L0: CRITICAL; ATOMIC; END; ENDCRITICAL; HALT
            top: doorway goto top;             @ L0: DOORWAY; ENDDOORWAY; JMP L0
            { int j; } { int j; }              @ L0: MOVE j, #0; MOVE j.2, #0; HALT
            x := −1; await ¬y ∨ x ≥ 2;         @ L0: MOVE x, #-1; L1: CMP y, #0; JE L5; CMP x, #2; JL L1; L5: HALT
            await not x == 2 and True;         @ L0: CMP x, #2; JE L0; HALT
            """)
    void compilesTo(String body, String code) {
        assertThat(Programs.code(Programs.compile(DECLARATIONS + "process P { " + body + " }")))
                .isEqualTo(code);
    }

    @Test
    void processesShareASectionOnlyIfTheirCodeIsEqual() {
        Program program = Programs.compile(
                "shared int x; handler ipi { } process P(i in 0..3) core 1 priority i { x = i % 2; } final x < 2;");
        assertThat(program.sections()).extracting(Section::name).containsExactly("P0", "P1", "ipi", "claims");
        assertThat(program.tasks())
                .extracting(t -> t.name() + " " + t.entry() + " " + t.priority())
                .containsExactly("P0 0 0", "P1 2 1", "P2 0 2", "P3 2 3", "ipi 4 0");
    }

    @Test
    void instructionsPointAtTheLineTheyCameFrom() {
        Program program = Programs.compile("""
                shared int x;
                proc get() {
                    return x;
                }
                process P {
                    critical {
                        x = get();
                    }
                }
                """);
        assertThat(program.code())
                .extracting(i -> i.opcode + ":" + i.position().line())
                .containsExactly("CRITICAL:6", "MOVE:3", "MOVE:7", "ENDCRITICAL:8", "HALT:9");
    }

    @Test
    void failuresAreFinishedPhrases() {
        Program program = Programs.compile(
                "module M { shared int n; invariant n < 2; } M m; final m.n == 1, \"lost\"; process P { assert m.n > 0; }");
        assertThat(program.code())
                .filteredOn(i -> i.opcode == Opcode.FAIL)
                .extracting(i -> i.a.text())
                .containsExactly(
                        "assertion failed: m.n > 0",
                        "invariant violated in m: n < 2",
                        "final condition violated: lost (m.n == 1)");
    }

    @Test
    void aStatementCanBeAWholeBody() {
        Program program = Programs.compile(
                "shared int core; proc f() return 2; process A priority 1 core = f(); process B forever skip;");
        assertThat(Programs.code(program)).isEqualTo("L0: MOVE core, #2; HALT; L2: JMP L2");
    }

    @Test
    void declarationsComeInAnyOrder() {
        Program program = Programs.compile(
                "process P { f(l); } machine cores = N, scheduler = round-robin, spurious = true; L l(N); const N = K + 1, K = 1; module L(n) { shared int a[n] in 0..n = any(0, 1); proc f() { } }");
        assertThat(program.variables())
                .containsExactly(
                        new Variable("l.a", 0, 2, true, 0, false, false, new Range(0, 2), List.of(new Range(0, 1))));
        assertThat(program.defaults())
                .isEqualTo(Options.NONE
                        .with(MachineOption.CORES, 2)
                        .with(MachineOption.SCHEDULER, Scheduling.ROUND_ROBIN)
                        .with(MachineOption.SPURIOUS, true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lock",
                "wait",
                "max",
                "final",
                "in",
                "out",
                "queue",
                "mutex",
                "priority",
                "process",
                "critical",
                "atomic",
                "skip",
                "await",
                "shared",
                "not",
                "and",
                "any",
                "int",
                "weak",
                "module",
                "timer",
                "zähler",
                "计数"
            })
    void builtInNamesCanBeVariables(String name) {
        String text =
                "shared int @ = 1; final @ == 0; process P { @++; @ = max(@, @ - 1); await @ > 0; if (@) { int @[2]; @[0] += 1; } }";
        assertThat(Programs.compile(text.replace("@", name)).wordName(0)).isEqualTo(name);
    }
}

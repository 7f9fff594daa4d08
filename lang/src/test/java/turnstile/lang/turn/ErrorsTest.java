package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.InputException;
import turnstile.lang.Programs;

class ErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            if (count = 1) skip;              @ 2:11: '=' assigns; to compare
            await (count = 1);                @ write '=='
            while (count && count = 1) skip;  @ write '=='
            count == 1;                       @ to assign, write '='
            count = 1 ~count = 2;             @ 2:10: missing ';'
            While (count) skip;               @ write 'while', not 'While'
            whlie (count) skip;               @ did you mean 'while'
            if (count) skip; Else skip;       @ write 'else'
            critcal;                          @ did you mean 'critical'
            critical_section();               @ write 'critical;'
            3: count = 1;                     @ line number
            (3) count = 1;                    @ line number
            cuont = 1;                        @ 2:1: unknown name 'cuont'; did you mean 'count'
            count = TRUE;                     @ 'true' and 'false' in lower case
            dwon(s);                          @ did you mean 'down'
            count = s;                        @ 's' is a semaphore, not a number
            count = up(s);                    @ returns no value
            down(count);                      @ needs a semaphore
            down(s, 1);                       @ takes 1 argument, not 2
            int j; test_and_set(j);           @ needs a shared word
            N = 2;                            @ it is a constant
            count[0] = 1;                     @ not an array
            int j; int j;                     @ already declared
            int a[count];                     @ a constant is needed
            count = 2147483648;               @ 32 bits
            shared int y;                     @ outside processes
            break;                            @ not inside a loop
            goto in; atomic { in: skip; }     @ cannot jump into
            atomic down(s);                   @ kernel call 'down'
            atomic critical;                  @ critical region
            atomic disable_interrupts();      @ interrupts
            return 1;                         @ only a proc
            print("a);                        @ not closed
            """)
    void namesTheMistakeInAStatement(String body, String message) {
        assertRefused("const N = 1; shared int count; semaphore s; process A {\n" + body + "\n}", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            int x;                                          @ write 'shared int'
            Shared int x;                                   @ write 'shared'
            Semaphore s = 1;                                @ write 'semaphore'
            Mutex m;                                        @ did you mean 'mutex'
            proces B { }                                    @ did you mean 'process'
            void f() { }                                    @ 'proc'
            }                                               @ closes nothing
            process B { ~  forever { ~    skip; ~}          @ 2:11: missing '}'
            proc f() { g(); } proc g() { f(); }             @ recursion is not allowed (f -> g -> f)
            proc unused() { nothing = 1; }                  @ unknown name 'nothing'
            module M { proc f() { nothing = 1; } } M m;     @ unknown name 'nothing'
            const X = Y, Y = X;                             @ in terms of itself
            const X = 1 / 0;                                @ division by zero
            module M { M inner; } M m;                      @ instance of itself
            module M(a) { } M m;                            @ takes 1 argument
            module M { proc lock() { } } M m; process B { lcok(m); } @ did you mean 'lock'
            shared int a[2] = {1};                          @ 2 elements but 1
            shared int a[0];                                @ at least 1 element
            shared int a in 1..2;                           @ outside the declared range
            binary semaphore s = -1;                               @ starts at 0 or 1
            binary semaphore s = 2;                         @ 0 or 1
            process A { }                                   @ already a process
            process B core 64 { }                           @ no core 64
            semaphore s; proc f() { ~down(s); } handler timer { f(); } @ 2:1: an interrupt handler must never sleep
            handler timer { noncritical; }                  @ not a process
            handler timer { } handler timer { }             @ already
            handler printr { }                              @ did you mean 'printer'
            shared int x; invariant test_and_set(x);        @ can only read
            invariant any(0, 1);                            @ can only read
            invariant pid() == 0;                           @ only in a process
            machine cores = 0;                              @ 1:17: cores must be from 1 to 64
            machine scheduler = round-robbin;               @ did you mean 'round-robin'
            machine core = 1;                               @ did you mean 'cores'
            import "absent.turn";                           @ cannot find
            """)
    void namesTheMistakeInADeclaration(String declaration, String message) {
        assertRefused(declaration + "\nprocess A { }", message);
    }

    @Test
    void reportsSeveralErrorsInOneGo() {
        assertThatThrownBy(() -> Programs.compile(
                        "shared int x\nprocess A {\nif (x = 1) x = ;\nfor (x = ; x; x++) skip;\nForever skip;\n}"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.diagnostics())
                                .extracting(d -> d.position().line())
                                .containsExactly(1, 3, 3, 4, 5));
        assertThatThrownBy(() -> Programs.compile("process A(i in 0..9) {\nx = 1;\nint j = y;\nj = 2; }\nfinal z;"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        e -> assertThat(e.diagnostics())
                                .extracting(d -> d.position().line())
                                .containsExactly(2, 3, 5));
    }

    @Test
    void aFileOfModulesGetsItsErrorsBeforeItsLackOfAProcess() {
        assertRefused("module M(n) { proc f() { nothing = n; } }", "unknown name 'nothing'");
        assertRefused("module M(n) { proc f() { } }", "no process");
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> Programs.compile(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.lang.Programs;

class TextbookAdviceTest {
    private static List<Diagnostic> errors(String text) {
        return catchThrowableOfType(InputException.class, () -> Programs.compile(text.replace('~', '\n')))
                .diagnostics();
    }

    private static void assertOnlyError(String text, int line, String advice) {
        assertThat(errors(text)).singleElement().satisfies(error -> {
            assertThat(error.position().line()).isEqualTo(line);
            assertThat(error.message()).contains(advice);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            `#define N 5 ~#define M 6`                         @ 'const N = 5;'
            `#define LEFT (i + 4) % 5`                         @ 'proc LEFT(i)
            `#define TRUE 1`                                   @ built in
            `#include <semaphore.h>`                           @ leave this line out
            typedef int semaphore;                             @ 'semaphore' is built in
            typedef int item;                                  @ no 'typedef'
            typedef enum { ON, OFF } mode;                     @ 'enum { A, B };'
            typedef struct { ~  int value; ~} item;            @ 'module Item
            struct item ~{ ~  int value; ~};                   @ 'module Item
            monitor Bank ~{ ~  int balance; ~}                 @ 'module Bank { mutex m;
            void work(void) ~{ ~} ~void rest(void) ~{ ~}       @ 'proc work(...)
            int size() { return 1; }                           @ 'proc size(...)
            void main() { }                                    @ no 'main'
            proc work(void) { } process B { work(); }          @ 'proc work()'
            process B(void) { }                                @ 'process B {
            proc set(int *p) { ~  *p = 1; ~}                   @ no pointers
            door = Semaphore(1) ~gate = Semaphore(0)           @ 'semaphore door = 1;'
            door = Semaphore(-2)                               @ 'semaphore door = -2;'
            Semaphore door = new Semaphore(3);                 @ 'semaphore door = 3;'
            Semaphore door(3);                                 @ 'semaphore door = 3;'
            semaphore fork[5] = {1};                           @ leave out the braces
            sem_t door;                                        @ 'semaphore door = 1;'
            binary_semaphore door = 1;                         @ 'binary semaphore door'
            cond notFull;                                      @ 'condition notFull;'
            var turn: integer;                                 @ 'shared int turn;'
            count = 0                                          @ 'shared int count = 0;'
            do { ~  skip; ~} while (true);                     @ inside a process
            enum Mode { ON, OFF }; Mode mode[2];               @ 'int mode'
            enum Mode { ON, OFF }; shared Mode mode;           @ 'int mode'
            enum Mode { ON }; proc f(Mode m) { } process B f(ON); @ 'int m'
            proc f(item m) { } process B f(1);                 @ no type 'item'
            """)
    void aForeignDeclarationGetsOneMessage(String declaration, String advice) {
        assertOnlyError("// first line\n" + declaration + "\nprocess A { }", 2, advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            elif (x == 2) { ~x = 3; ~} else { ~x = 4; ~}       @ 'else if (...)'
            repeat ~x++; ~until x == 3;                        @ 'do { ... } while (!done);'
            loop forever ~x++;                                 @ 'forever { ... }'
            begin ~x := 1; ~x := 2 ~end                        @ '{' and '}'
            while x < 3 do x := x + 1;                         @ 'while (...) { ... }'
            if x == 1: ~x = 2 ~else: ~x = 3                    @ 'if (...) { ... }'
            for k in range(3): ~x += k                         @ 'for (int k = 0;
            parbegin ~A; B ~parend                             @ 'process Name
            parbegin(A, B);                                    @ 'process Name
            while (TRUE) ~x = FALSE;                           @ lower case
            x = item->value;                                   @ 'item.value'
            long y = 1;                                        @ no 'long'
            int[] a = new int[3];                              @ 'int a[N]'
            critical section ~x = 1;                           @ 'critical;'
            remainder section                                  @ 'noncritical;'
            ...                                                @ 'skip;'
            sleep();                                           @ 'queue q;'
            c.wait();                                          @ wait(c, m)
            cwait(c);                                          @ 'wait(c, m)'
            think();                                           @ 'skip;'
            """)
    void aForeignStatementGetsOneMessage(String statement, String advice) {
        assertOnlyError("shared int x; condition c; process A { if (x) { }\n" + statement + "\n}", 2, advice);
    }

    @Test
    void earlierErrorsStayAndEachLaterFormIsToldOnce() {
        assertThat(errors("shared int x ~#define N 2 ~void f() { ~while (TRUE) x = ; ~} ~void g() { }"))
                .extracting(error -> error.position().line())
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void theWordsAreStillNamesAndGetNoBlameForAnotherError() {
        String program = """
                const TRUE = 1;
                module monitor { shared int begin; }
                monitor struct;
                shared int repeat, end, typedef;
                proc elif(until) { }
                process parbegin {
                    elif(TRUE);
                    repeat = struct.begin;
                    end = %s;
                }
                """;
        assertThat(Programs.compile(program.formatted("typedef")).tasks()).hasSize(1);
        assertOnlyError(program.formatted(""), 9, "expected an expression");
        assertOnlyError(program.formatted("TRUE + nothing"), 9, "unknown name 'nothing'");
    }
}

package turnstile.isa.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.Claim;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Region;
import turnstile.isa.Task;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

class RegionsAndProcessesTest {
    private static Program assemble(String text) {
        return Assembler.assemble(new SourceFile("a.asm", text.replace('~', '\n')));
    }

    @Test
    void criticalTakesARegionAndAKind() {
        Program program = assemble(".region hall, lane[2](3) ~.process A ~.critical lane[1], 7 ~.endcritical");
        assertThat(program.regions()).extracting(Region::fullName).containsExactly("hall", "lane[0]", "lane[1]");
        assertThat(program.regions()).extracting(Region::size).containsExactly(Region.NO_SIZE, 3, 3);
        assertThat(program.code().get(0).operands()).containsExactly(Operand.region(2), Operand.immediate(7));
    }

    @Test
    void aProcessIsNamedBeforeItsDeclarationAndHandlersDoNotCount() {
        Program program = assemble("""
                .handler timer
                    HALT
                .process Main
                    TRAP spawn, W2
                    TRAP spawn, W(2 - 1)
                    TRAP join, W1[0:2][R3]
                .process W(i in 1..2) dormant
                    HALT
                """);
        assertThat(program.tasks()).extracting(Task::dormant).containsExactly(false, true, true, false);
        assertThat(program.code().subList(1, 4))
                .extracting(trap -> trap.b)
                .containsExactly(
                        Operand.task(2), Operand.task(1), Operand.task(1).indexed(2, 3));
    }

    @Test
    void twoDimensionsLieRowAfterRow() {
        Program program = assemble(".shared g[2][3] ~.process A ~MOVE R0, g[4] ~.possible ~HALT");
        assertThat(program.wordName(program.code().get(0).b.value())).isEqualTo("g[1][1]");
        assertThat(program.claims(Claim.Kind.POSSIBLE)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            .process A dormant ~HALT                       @ every process is dormant
            .process A ~TRAP join, B                       @ no process 'B'
            .process A ~TRAP join, A[0:2][R0]              @ does not exist
            .process A ~CRITICAL 3                         @ a region
            .region r(0) ~.process A ~HALT                 @ at least 1
            .region r ~.process A ~MOVE R0, r              @ MOVE
            .shared g[2][2] ~.process A ~MOVE R0, g[1][1]  @ row * COLUMNS + column
            .shared g[1][1] = {{1}} ~.process A ~HALT      @ one list
            .shared x ~.process A ~HALT ~.possible ~MOVE x, 1 @ can only read
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> assemble(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

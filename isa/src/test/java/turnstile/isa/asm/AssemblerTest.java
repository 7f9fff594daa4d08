package turnstile.isa.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.Instruction;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Task;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

class AssemblerTest {
    private static final String LOCK = """
            .const N 2
            .shared LOCK
            .process P(i in 0..N-1)
            enter_region:
                MOVE RX, #1      // one in the register
                XCHG RX, LOCK
                CMP RX, #0       | Tanenbaum's comment
                JNE enter_region ; another
                ...
                .critical
                .endcritical
                MOVE LOCK, #0
            """;

    private static Program assemble(String text) {
        return Assembler.assemble(new SourceFile("a.asm", text));
    }

    @Test
    void takesTheLecturesListingAndHaltsAtItsEnd() {
        Program program = assemble(LOCK);
        assertThat(program.code())
                .extracting(i -> i.opcode.name())
                .containsExactly("MOVE", "XCHG", "CMP", "JNE", "CRITICAL", "ENDCRITICAL", "MOVE", "HALT");
        assertThat(program.code().get(1).operands()).containsExactly(Operand.slot(15), Operand.shared(0));
        assertThat(program.code().get(3).position().line()).isEqualTo(8);
        assertThat(program.tasks()).containsExactly(Task.process("P0", 0), Task.process("P1", 0));
    }

    @Test
    void ignoresLetterCaseAndTypography() {
        String pasted = LOCK.replace("XCHG RX, LOCK", "xchg\u00A0register, Lock")
                .replace("JNE enter_region", "jnz ENTER_REGION")
                .replace(".process", ".PROCESS")
                .replace("N-1", "n−1")
                .replace("...", "…");
        assertThat(assemble(pasted).code())
                .extracting(Instruction::operands)
                .isEqualTo(assemble(LOCK).code().stream()
                        .map(Instruction::operands)
                        .toList());
    }

    @Test
    void definesOverrideConstants() {
        assertThat(Assembler.assemble(new SourceFile("a.asm", LOCK), Map.of("N", 5))
                        .tasks())
                .hasSize(5);
        assertThatThrownBy(() -> Assembler.assemble(new SourceFile("a.asm", LOCK), Map.of("M", 5)))
                .hasMessageContaining("no .const 'M'");
    }

    @Test
    void copiesARoutineIntoEachProcessThatCallsIt() {
        Program program = assemble("f: RET\n.process A\nloop: CALL f\nJMP loop\n.process B\nloop: CALL f");
        assertThat(program.code())
                .extracting(i -> i.opcode + " " + i.a.value())
                .containsExactly("CALL 2", "JMP 0", "RET 0", "CALL 5", "HALT 0", "RET 0");
    }

    @Test
    void writesBackEveryDeclarationAndAddressingForm() {
        Program program = assemble("""
                .machine scheduler = round-robin, seed = 99999999999
                .shared bool flag[2] = {1, any(0, 1)}
                .shared count in -1..7 = 3, @"R1", @"a b", fork[0].in
                .mutex ceiling(5) m[2]
                .semaphore binary weak s[2] = {0, 1}, weak
                .condition c
                .handler timer
                    TRAP up, s[R1]
                    TRAP mask_interrupt timer
                .process A priority -1 core 1 daemon
                .local count, a[3] slot 20
                    MOVE count, ::count
                    MOVE a[count], flag[a[1]]
                    MOVE @"R1", R1
                    MOVE RX[2:1], flag[1:3][R2]
                    TRAP sleep, c, m[1]
                    PRINT "“a” \\"b\\"\\n\\u001b", #-2147483648
                .invariant
                    FAIL "no"
                """);
        Program again = assemble(Disassembler.image(program));
        assertThat(again).usingRecursiveComparison().isEqualTo(program);
        assertThat(program.tasks()).extracting(Task::name).containsExactly("A", "timer");
        assertThat(Disassembler.listing(program))
                .contains("MOVE count, ::count", "flag[1:3][R2]")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MOVE R16, #1                        | 4:6: there is no register 'R16'
            MOVE x, y                           | only one shared word
            MOVE #1, R0                         | operand 1 of MOVE must be
            TSL RX, R1                          | must be a shared word
            TSL RX                              | takes 2 operands, not 1
            TSL RX, LOCK                        | '.shared LOCK'
            MVOE R0, #1                         | did you mean 'MOVE'
            loop: JMP lop                       | did you mean 'loop'
            TRAP dwon, s                        | did you mean 'down'
            TRAP mutex_lock, s                  | must be a mutex
            .shard z                            | did you mean '.shared'
            ATOMIC                              | END is missing
            END                                 | no ATOMIC
            l: ATOMIC ~ JMP l                   | do not nest
            ATOMIC ~ TRAP up, s ~ END           | kernel call 'up'
            OBSERVE ~ MOVE x, #1 ~ END          | can only read
            RET                                 | no CALL
            CALL f ~ END ~ HALT ~ f: ATOMIC ~ RET | a routine must end
            NOP ~ .handler timer ~ TRAP down, s | 6:2: an interrupt handler must never sleep
            NOP ~ .invariant ~ MOVE x, #1       | can only read
            a: NOP ~ .process B ~ JMP a         | another process's code
            .critical                           | '.endcritical'
            .machine cores = 0                  | from 1 to 64
            .format 9                           | newer
            12 NOP                              | line number
            """)
    void namesTheMistake(String lines, String message) {
        assertThatThrownBy(() -> assemble(".shared x, y\n.semaphore s\n.process A\n" + lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void showsTheDirectivesThatABareListingLacks() {
        assertThatThrownBy(() -> assemble("enter_region:\nTSL RX, LOCK"))
                .hasMessageContaining(".shared LOCK")
                .hasMessageContaining(".process P");
    }
}

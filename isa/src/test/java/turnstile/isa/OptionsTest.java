package turnstile.isa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.asm.Assembler;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.options.Scheduling;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

/** An option is read in one place, so a program's {@code .machine} line and the command line agree. */
class OptionsTest {
    private static Program withMachine(String settings) {
        return Assembler.assemble(new SourceFile("a.asm", ".machine " + settings + "\n.process A\n.process B\nHALT"));
    }

    private static Options typed(String name, String value) {
        return Options.NONE.parse(MachineOption.named(name), value);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        scheduler, aging, ageing
        scheduler, Ageing, ageing
        scheduler, round_robin, round-robin
        policy, round-robin, round-robin
        MEMORY, TSO, tso
        spurious, on, true
        spurious, 0, false
        cores, 1, 1
        cores, 64, 64
        crashes, 4096, 4096
        quantum, 100_000_000, 100000000
        switch_cost, 3, 3
        seed, -9223372036854775808, -9223372036854775808
        cycles, 5_000_000_000, 5000000000
        """)
    void bothWaysReadAValueAlike(String name, String value, String spelt) {
        Options options = typed(name, value);
        assertThat(options.spell(MachineOption.named(name))).isEqualTo(spelt);
        assertThat(withMachine(name + " = " + value).defaults()).isEqualTo(options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        cores       | 0         | cores must be from 1 to 64, not 0
        cores       | 65        | cores must be from 1 to 64, not 65
        crashes     | -1        | crashes must be from 0 to 4096, not -1
        quantum     | 0         | quantum must be from 1 to 100000000, not 0
        switch_cost | 100000001 | switch-cost must be from 0 to 100000000, not 100000001
        cycles      | -1        | cycles must be from 0 to
        seed        | lucky     | seed must be a whole number, not 'lucky'
        spurious    | maybe     | spurious must be true or false, not 'maybe'
        scheduler   | mlqf      | unknown scheduler 'mlqf'; did you mean 'mlfq'?
        memory      | weak      | (known: sc, tso, safe)
        quantun     | 5         | unknown machine option 'quantun'; did you mean 'quantum'?
        """)
    void bothWaysRefuseAValueAlike(String name, String value, String message) {
        assertThatThrownBy(() -> typed(name, value))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> withMachine(name + " = " + value))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.asm:1:", message);
    }

    @Test
    void everyOptionSurvivesAnImage() {
        Options all = Options.NONE;
        List<String> settings = new ArrayList<>();
        for (MachineOption<?> option : MachineOption.ALL) {
            all = all.parse(option, Options.NONE.spell(option));
            settings.add(option.name().replace('-', '_') + " = " + all.spell(option));
        }
        String image = Disassembler.image(withMachine(String.join(", ", settings)));
        assertThat(Assembler.assemble(new SourceFile("image", image)).defaults())
                .isEqualTo(all);
    }

    @Test
    void theUserOverridesTheProgramWhichOverridesTheUsual() {
        Options options = Defaults.forRun(withMachine("cores = 3, quantum = 7"), typed("quantum", "9"));
        assertThat(List.of(options.cores(), options.quantum(), options.switchCost()))
                .containsExactly(3, 9, 0);
    }

    @Test
    void aSearchWidensTheProgramsPolicyButRefusesTheUsers() {
        Program program = withMachine("scheduler = mlfq");
        assertThat(Defaults.forCheck(program).scheduler()).isEqualTo(Scheduling.ANY);
        assertThat(Defaults.forCheck(program).cores()).isEqualTo(2);
        assertThat(Defaults.forCheck(withMachine("scheduler = priority")).scheduler())
                .isEqualTo(Scheduling.PRIORITY);
        assertThatThrownBy(() -> Defaults.forCheck(program, typed("scheduler", "mlfq")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'any' includes every run of 'mlfq'");
    }

    @Test
    void aBoundProcessNeedsItsCore() {
        Program program = withMachine("quantum = 5\n.process C core 2");
        assertThat(Defaults.forRun(program).cores()).isEqualTo(3);
        assertThatThrownBy(() -> Defaults.forRun(program, typed("cores", "2")))
                .hasMessageContaining("C is bound to core 2, which needs --cores 3");
    }
}

package turnstile.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.asm.Assembler;
import turnstile.isa.asm.Disassembler;
import turnstile.isa.source.SourceFile;

class RoundTripTest {
    @ParameterizedTest
    @MethodSource("turnstile.lang.Programs#examples")
    void assemblyGivesTheSameProgramBack(Path file) {
        assertRoundTrip(Loader.load(file, LoadOptions.NONE));
    }

    @Test
    void namesThatLookLikeAssemblySurvive() {
        assertRoundTrip(Programs.compile("""
                shared int rx, R1, in, count, Count, at, slot, größe; queue weak; mutex inherit;
                process at { int count = rx + R1, r0, slot; { int count = Count; } sleep(weak, inherit); print("\\"", count); }
                """));
    }

    static void assertRoundTrip(Program program) {
        Program stored = Assembler.assemble(new SourceFile("image.asm", Disassembler.image(program)));
        assertThat(parts(stored)).isEqualTo(parts(program));
        assertThat(stored.code().stream().map(Instruction::position).toList())
                .isEqualTo(program.code().stream().map(Instruction::position).toList());
        assertThat(parts(Assembler.assemble(new SourceFile("listing.asm", Disassembler.listing(program)))))
                .isEqualTo(parts(program));
    }

    private static List<Object> parts(Program p) {
        return List.of(
                p.name(),
                p.variables(),
                p.objects(),
                p.regions(),
                p.sections(),
                p.tasks(),
                p.claims(),
                p.defaults(),
                p.code().stream().map(i -> List.of(i.opcode, i.operands())).toList());
    }
}

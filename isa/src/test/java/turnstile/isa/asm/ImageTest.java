package turnstile.isa.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceFile.Origin;

class ImageTest {
    private static SourceFile sourceIn(String image) {
        return Assembler.assemble(new SourceFile("image", image))
                .code()
                .get(0)
                .position()
                .file();
    }

    private static String image(int format, String name, String origin) {
        return ".format " + format + "\n.source \"" + name + "\" \"text\" " + origin + "\n.process A\n.at 1 1 1\nHALT";
    }

    @ParameterizedTest
    @CsvSource({"USER, locks/mine.asm, user", "LIBRARY, a.asm, library", "HARNESS, a.asm, harness"})
    void anOriginSurvivesWhateverTheName(Origin origin, String name, String spelt) {
        SourceFile source = new SourceFile(name, ".process A\nHALT\n", origin);
        String image = Disassembler.image(Assembler.assemble(source));
        assertThat(image).startsWith(".format 2\n.source \"" + name + "\" \".process A\\nHALT\\n\" " + spelt + "\n");
        assertThat(sourceIn(image)).isEqualTo(source);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        locks/tsl.turn, LIBRARY
        semaphores/barz.turn, LIBRARY
        buffers/ring.turn, LIBRARY
        //grader.turn, HARNESS
        grader.turn, USER
        my/locks/tsl.turn, USER
        """)
    void format1TellsTheOriginByTheName(String name, Origin origin) {
        assertThat(sourceIn(image(1, name, ""))).isEqualTo(new SourceFile(name, "text", origin));
    }

    @Test
    void anUnknownOriginIsRefused() {
        assertThatThrownBy(() -> sourceIn(image(2, "a.turn", "teacher")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unknown origin 'teacher' (known: user, library, harness, runtime)");
    }
}

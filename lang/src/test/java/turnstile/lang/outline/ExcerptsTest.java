package turnstile.lang.outline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;

class ExcerptsTest {
    /** The excerpt at the place that {@code @} marks in the first line. */
    private static String at(String name, String marked) {
        return Excerpts.at(new Position(new SourceFile(name, marked.replace("@", "")), 1, marked.indexOf('@') + 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x = 1; @y = 2; z = 3; # y = 2
        for (int k = 0; k < 2; k++) @count++; # count++
        if (@x == 0) { y = 1; } # if (x == 0)
        if (x) y = 1; else @y = 2; # y = 2
        if (x) y = 1; else if (@z) y = 2; # else if (z)
        do { x++; } while (@y); # while (y)
        @x = /* one */ 1; # x = 1
        @print("a // b"); # print("a // b")
        @atomic { x++; y++; } # atomic { x++; y++; }
        @atomic { a_long_name_for_a_word++; another_long_name_for_a_word++; } # atomic
        """)
    void theInnermostStatementIsShown(String body, String excerpt) {
        assertThat(at("test.turn", "process A { " + body + " }")).isEqualTo(excerpt);
    }

    @Test
    void aStatementOfSeveralLinesIsJoined() {
        assertThat(at("test.turn", "process A { @await x // first\n    && y; }"))
                .isEqualTo("await x && y");
    }

    @Test
    void withoutAnOutlineTheLineIsShown() {
        assertThat(at("test.asm", "  @MOVE R0, x ; load")).isEqualTo("MOVE R0, x");
        assertThat(at("damaged.turn", "x = 1; @y = 2; // why")).isEqualTo("x = 1; y = 2");
    }
}

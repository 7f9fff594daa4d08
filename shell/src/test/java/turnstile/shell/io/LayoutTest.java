package turnstile.shell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private final StringWriter out = new StringWriter();
    private final Console narrow = new Console(out, out, Path.of(""), () -> 40, true);

    @Test
    void aWideTableFoldsAndRepeatsItsFirstColumn() {
        new TextTable()
                .row("name", "a".repeat(15), "b".repeat(15), "c".repeat(15))
                .print(narrow, "");
        assertThat(out.toString().lines())
                .containsExactly("name  " + "a".repeat(15) + "  " + "b".repeat(15), "", "name  " + "c".repeat(15));
    }

    @Test
    void anExplanationWrapsBesideItsTerm() {
        narrow.definition("term", 10, "a long explanation that does not fit on one line");
        assertThat(out.toString().lines())
                .containsExactly("term      a long explanation that does", "          not fit on one line");
    }

    @Test
    void aListBreaksBetweenItsItems() {
        assertThat(Text.wrapAtCommas("reads x = 0, x: 0 -> 1", 18)).containsExactly("reads x = 0,", "x: 0 -> 1");
    }

    @Test
    void widthsAreThoseOfATerminal() {
        assertThat(Stream.of("plain", "\u6f22\u5b57", "e\u0301", "\u1100", "a\u200bb", Style.BAD.on("x"))
                        .map(Text::width))
                .containsExactly(5, 4, 1, 2, 2, 1);
    }
}

package turnstile.shell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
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
}

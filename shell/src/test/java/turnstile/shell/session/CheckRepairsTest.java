package turnstile.shell.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell's {@code check} gives repairs only where an experiment on the source speaks of the same program. */
class CheckRepairsTest {
    private static final String LOAD = "load buffer-swapped-downs";
    private static final String REPAIR = "Checked: with";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        check # true
        check --hints cause # false
        step Consumer; back; check # true
        spawn Producer; back; check # true
        step Consumer; check # false
        new semaphore s 1; check # false
        save a.trace; open a.trace; check # false
        """)
    void onlyTheLoadedProgramAtItsStartIsRepaired(String lines, boolean repaired) {
        String told =
                new Typist(folder).type(LOAD).type(lines.split("; ", -1)).out.toString();
        assertThat(told).contains("deadlock-freedom is violated");
        assertThat(told.contains(REPAIR)).as(told).isEqualTo(repaired);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared int x; proc add() { atomic x++; }", "proc add( {"})
    void aFileThatChangedAfterLoadingIsNotRepaired(String changed) throws IOException {
        Files.writeString(folder.resolve("add.turn"), "shared int x; proc add() { x++; }");
        Files.writeString(
                folder.resolve("a.turn"), "import \"add.turn\"; process P(i in 0..1) { add(); } final x == 2;");
        Typist typist = new Typist(folder).type("load a.turn", "check");
        Files.writeString(folder.resolve("add.turn"), changed);
        String first = typist.out.toString();
        assertThat(first).contains(REPAIR);
        assertThat(typist.type("check").out.toString().substring(first.length()))
                .contains("assertions is violated")
                .doesNotContain(REPAIR, "No repair");
    }
}

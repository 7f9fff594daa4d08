package turnstile.shell.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turnstile.isa.source.InputException;

class EditingTest {
    @TempDir
    Path folder;

    private final List<String> done = new ArrayList<>();

    /** Its editor puts the text in the place of whatever file it is given. */
    private Editing writing(String text, Typist typist) {
        return new Editing(
                typist.interpreter,
                file -> {
                    try {
                        Files.writeString(file, text);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                done::add);
    }

    @Test
    void aBundledProgramIsCopiedAndKeepsItsOptions() {
        Typist typist = new Typist(folder).type("load counter-race -D ROUNDS=3 --cores 2");
        writing("const ROUNDS = 1; shared int x = ROUNDS; process A { x++; }", typist)
                .editProgram();
        assertThat(typist.interpreter.expect("x == 3").met()).isTrue();
        assertThat(done).containsExactly("load counter-race.turn -D ROUNDS=3 --cores 2", "reload");
    }

    @Test
    void theCopyOverwritesNothing() throws IOException {
        Files.writeString(folder.resolve("peterson.turn"), "mine");
        Editing editing = writing("", new Typist(folder).type("load peterson"));
        assertThatThrownBy(editing::editProgram).hasMessageContaining("exists already");
        assertThat(folder.resolve("peterson.turn")).hasContent("mine");
    }

    @Test
    void theRunStaysUnlessTheProgramChangesAndCompiles() throws IOException {
        String text = "shared int x; process A { x = 1; }";
        Files.writeString(folder.resolve("a.turn"), text);
        Typist typist = new Typist(folder).type("load a.turn", "step A");
        writing(text, typist).editProgram();
        writing("step A", typist).editFile("answer.lab");
        assertThatThrownBy(writing("process {", typist)::editProgram).isInstanceOf(InputException.class);
        assertThat(typist.interpreter.expect("x == 1").met()).isTrue();
        assertThat(done).isEmpty();
    }

    @Test
    void theBlankMachineHasNoFile() {
        assertThatThrownBy(writing("", new Typist(folder))::editProgram).hasMessageContaining("'load' one");
    }
}

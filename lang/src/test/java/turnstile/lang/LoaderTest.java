package turnstile.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turnstile.isa.Program;
import turnstile.isa.Variable;
import turnstile.isa.source.SourceFile;
import turnstile.lang.turn.syntax.Expr;
import turnstile.lang.turn.syntax.Parser;

class LoaderTest {
    private static final String LOCK =
            "module Spin(N) { shared int taken[N]; proc lock() { taken[pid()] = 1; } proc unlock() { taken[pid()] = 0; } }";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Program use(String type, String module, String program) throws IOException {
        return Programs.compile(
                program,
                new LoadOptions(
                        Map.of(), Map.of(type, write("used.turn", module).toString()), null));
    }

    @Test
    void choosesTheLanguageByExtensionInAnyCase() throws IOException {
        assertThat(Loader.load(write("A.ASM", ".process A\nNOP"), LoadOptions.NONE)
                        .name())
                .isEqualTo("A");
        assertThat(Loader.load(write("B.TURN", "process B { }"), LoadOptions.NONE)
                        .name())
                .isEqualTo("B");
    }

    @Test
    void importsEachFileOnceFromBesideItsImporter() throws IOException {
        write("lib/x.turn", "shared int x;");
        write("lib/y.turn", "import \"x.turn\"; shared int y;");
        Path main = write("main.turn", "import \"lib/y.turn\"; import \"lib/../lib/x.turn\"; process P { x = y; }");
        assertThat(Loader.load(main, LoadOptions.NONE).variables())
                .extracting(Variable::name)
                .containsExactly("x", "y");
    }

    @Test
    void namesAnImportCycle() throws IOException {
        write("b.turn", "import \"a.turn\";");
        Path main = write("a.turn", "import \"b.turn\";");
        assertThatThrownBy(() -> Loader.load(main, LoadOptions.NONE))
                .hasMessageMatching(".*b.turn:1:8: import cycle: .*a.turn -> .*b.turn -> .*a.turn");
    }

    @Test
    void keepsImportsInsideTheRoot() throws IOException {
        Path other = write("other/solution.turn", "shared int x;");
        Path root = write("mine/own.turn", "shared int x;").getParent();
        Files.createSymbolicLink(root.resolve("link.turn"), other);
        LoadOptions confined = new LoadOptions(Map.of(), Map.of(), root);
        for (String path : List.of("../other/solution.turn", "../other/absent.turn", other.toString(), "link.turn")) {
            Path main = write("mine/main.turn", "import \"" + path.replace('\\', '/') + "\"; process P { }");
            assertThatThrownBy(() -> Loader.load(main, confined)).hasMessageContaining("outside its own folder");
        }
        assertThat(Loader.load(write("mine/main.turn", "import \"own.turn\"; process P { }"), confined)
                        .sharedWords())
                .isEqualTo(1);
    }

    @Test
    void findsBundledModulesByPathAndByShortName() {
        assertThat(Programs.compile("import \"locks/test-outer.turn\"; Outer o; process P { lock(o); }")
                        .wordName(0))
                .isEqualTo("o.inner.taken");
        for (String name : List.of("test-outer", "test-outer.turn", "locks/test-outer", "locks/test-outer.turn")) {
            assertThat(Programs.compile(
                                    "mutex m; process P { mutex_lock(m); }",
                                    new LoadOptions(Map.of(), Map.of("mutex", name), null))
                            .wordName(0))
                    .isEqualTo("m.inner.taken");
        }
    }

    @Test
    void definesOverrideTopLevelConstants() {
        String text = "const SIZE = 1, TWICE = 2 * SIZE; shared int a[TWICE]; process P { }";
        assertThat(Programs.compile(text, new LoadOptions(Map.ofEntries(Loader.parseDefine("SIZE=4")), Map.of(), null))
                        .sharedWords())
                .isEqualTo(8);
        assertThatThrownBy(() -> Programs.compile(text, new LoadOptions(Map.of("SZIE", 4), Map.of(), null)))
                .hasMessageContaining("did you mean 'SIZE'");
        assertThat(Loader.parseDefine("A=True").getValue()).isEqualTo(1);
        assertThat(Loader.parseDefine("A=−3").getValue()).isEqualTo(-3);
        assertThatThrownBy(() -> Loader.parseDefine("A=x")).hasMessageContaining("whole number");
        assertThatThrownBy(() -> Loader.parseDefine("A")).hasMessageContaining("NAME=VALUE");
    }

    @Test
    void aLockLearnsTheNumberOfProcesses() throws IOException {
        Program program =
                use("mutex", LOCK, "mutex m; module M { process Q { } } M x; process P(i in 1..2) { mutex_lock(m); }");
        assertThat(program.variables().get(0).length()).isEqualTo(3);
        assertThat(Programs.code(program)).contains("MOVE m.taken[1], #1", "MOVE m.taken[2], #1");
        assertThat(use("Lock", LOCK, "Lock l; process P { lock(l); }").wordName(0))
                .isEqualTo("l.taken[0]");
    }

    @Test
    void aReplacementKeepsItsOwnKernelObjectsAndNames() throws IOException {
        Program program = use(
                "semaphore",
                "const N = 5; shared int unused; module S(k) { semaphore inner = k + N; proc down() { down(inner); } } process Test { }",
                "const N = 2; semaphore s[N] = {1, 2}; binary semaphore b; process P { down(s[1]); }");
        assertThat(program.objects())
                .extracting(o -> o.fullName() + "=" + o.value())
                .containsExactly("s[0].inner=6", "s[1].inner=7", "b=0");
        assertThat(program.variables()).isEmpty();
        assertThat(program.tasks()).hasSize(1);
    }

    @Test
    void takesAReplacementThatIsParsedAlready() {
        ParsedFile parsed = new ParsedFile(Parser.parse(new SourceFile("lock.turn", LOCK)), null);
        Program program = Loader.load(
                new SourceFile("t.turn", "mutex m; process P { mutex_unlock(m); }"),
                null,
                LoadOptions.NONE,
                Map.of("mutex", parsed));
        assertThat(program.code().get(0).position().file().name()).isEqualTo("lock.turn");
        assertThat(parsed.unit().walk()).filteredOn(Expr.Call.class::isInstance).hasSize(2);
    }

    @Test
    void refusesAReplacementThatCannotWork() {
        assertThatThrownBy(() -> use("mutex", LOCK, "mutex m; condition c; process P { wait(c, m); }"))
                .hasMessageContaining("only a kernel mutex");
        assertThatThrownBy(() -> use("mutx", LOCK, "mutex m; process P { }"))
                .hasMessageContaining("did you mean 'mutex'");
        assertThatThrownBy(() -> use("mutex", "const A = 1;", "mutex m; process P { }"))
                .hasMessageContaining("no module");
        assertThatThrownBy(() -> use("semaphore", "module S { }", "semaphore s; process P { }"))
                .hasMessageContaining("initial value");
    }
}

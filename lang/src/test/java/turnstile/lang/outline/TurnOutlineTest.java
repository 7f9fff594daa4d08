package turnstile.lang.outline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turnstile.isa.source.SourceFile;

class TurnOutlineTest {
    private static Outline outline(String source) {
        return TurnOutline.of(new SourceFile("test.turn", source)).orElseThrow();
    }

    private static Outline process(String body) {
        return outline("process A { " + body + " }");
    }

    private static List<Statement> statements(Outline outline) {
        return outline.routines().get(0).body().statements();
    }

    private static Statement first(Outline outline) {
        return statements(outline).get(0);
    }

    private static String after(Outline outline, Edit... edits) {
        return outline.edited(List.of(edits)).text();
    }

    @Test
    void onlyTurnThatParsesHasAnOutline() {
        assertThat(TurnOutline.of(new SourceFile("a.asm", "process A { }"))).isEmpty();
        assertThat(TurnOutline.of(new SourceFile("a.turn", "process A {"))).isEmpty();
    }

    @Test
    void procsProcessesAndHandlersAreRoutines() {
        Outline outline = outline("module M { proc f() { a(); } } process A { b(); c(); } handler timer { d(); }");
        assertThat(outline.routines())
                .extracting(
                        routine -> routine.name() + outline.text(routine.body().span()))
                .containsExactly("f{ a(); }", "{ b(); c(); }", "{ d(); }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x++; # SIMPLE # 0
        int k = x; # DECLARATION # 0
        if (x) y = 1; # IF # 1
        if (x) y = 1; else { y = 2; } # OTHER # 2
        for (int k = 0; k < 2; k++) x++; # LOOP # 1
        do { x++; } while (y); # LOOP # 1
        await x; # LOOP # 0
        return; # JUMP # 0
        assert x; # CLAIM # 0
        noncritical; # CLAIM # 0
        atomic { x++; } # ATOMIC # 1
        switch (x) { case 0 -> y = 1; default -> y = 2; } # OTHER # 2
        """)
    void aStatementHasItsTextKindAndBodies(String text, Statement.Kind kind, int bodies) {
        Outline outline = process(text + " skip;");
        assertThat(outline.text(first(outline).span())).isEqualTo(text);
        assertThat(first(outline).kind()).isEqualTo(kind);
        assertThat(first(outline).bodies()).hasSize(bodies);
    }

    @Test
    void theCallsInABodyAreNotThoseOfItsStatement() {
        assertThat(first(process("if (f(g())) h();")).andNested().map(Statement::calls))
                .containsExactly(List.of("f", "g"), List.of("h"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        down(s[i]); # up(s[i]) # false
        P(s); # V(s) # false
        s.wait(); # s.signal() # false
        if (try_lock(m)) x++; # unlock(m) # false
        up(s); # up(s) # false
        wait(c, m); # signal(c) # true
        sleep(q); # wakeup(q) # true
        """)
    void aReleaseIsSpelledAsTheUserSpellsTheCall(String text, String release, boolean wakesOnly) {
        Outline outline = process(text);
        assertThat(outline.release(first(outline))).contains(new Outline.Release(release, wakesOnly));
    }

    @ParameterizedTest
    @CsvSource({"signal(c);, broadcast(c);", "c.signal();, c.broadcast();", "wakeup(q);, wakeup_all(q);", "up(s);,"})
    void onlyASignalOrAWakeupCanWakeAll(String text, @Nullable String all) {
        Outline outline = process(text);
        assertThat(outline.wakeAll(first(outline)).map(Edit::text)).isEqualTo(Optional.ofNullable(all));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        x++; # atomic x++;
        int k = x; x = k + 1; # int k; atomic { k = x; x = k + 1; }
        while (x); x = 1; # again: atomic { if (x) goto again; x = 1; }
        await !again; x = 1; # again2: atomic { if (!(!again)) goto again2; x = 1; }
        """)
    void anAtomicBlockKeepsLocalsKnownAndRetriesAWait(String before, String changed) {
        Outline outline = process(before);
        assertThat(outline.atomic(statements(outline)).map(Edit::text)).contains(changed);
    }

    @Test
    void anAtomicBlockIsIndentedLikeItsLines() {
        Outline outline = outline("process A {\n  x++;\n  y++;\n}");
        assertThat(after(outline, outline.atomic(statements(outline)).orElseThrow()))
                .isEqualTo("process A {\n  atomic {\n      x++;\n      y++;\n  }\n}");
    }

    @Test
    void aGuardHasANewNameAndTurnsASleepIntoAWait() {
        Outline outline = process("if (m) sleep(q);");
        assertThat(outline.guarded(statements(outline)))
                .contains("mutex_lock(m2); if (m) wait(q, m2); mutex_unlock(m2);");
        assertThat(after(
                        outline,
                        outline.guard(outline.routines().get(0))
                                .orElseThrow()
                                .declarations()
                                .get(0)))
                .startsWith("mutex m2;\nprocess A");
    }

    @Test
    void aSemaphoreCanStartAtAnotherValue() {
        Outline outline = outline("semaphore a = N + 1, b[2]; mutex m;");
        assertThat(outline.semaphores())
                .extracting(semaphore -> after(outline, semaphore.startingAt().apply(3)))
                .containsExactly("semaphore a = 3, b[2]; mutex m;", "semaphore a = N + 1, b[2] = 3; mutex m;");
    }

    @Test
    void aDeclarationOfPlainMutexesCanInherit() {
        Outline outline = outline("mutex a, b; mutex ceiling(2) c;");
        assertThat(outline.inheritance())
                .extracting(edit -> after(outline, edit))
                .containsExactly("mutex inherit a, b; mutex ceiling(2) c;");
    }

    @Test
    void aStatementKnowsItsLine() {
        Outline outline = outline("process A {\n\tx++; y++; // both\n}");
        Span second = statements(outline).get(1).span();
        assertThat(outline.text(second)).isEqualTo("y++;");
        assertThat(outline.lineOf(second.start())).isEqualTo(2);
        assertThat(outline.text(outline.linesOf(second))).isEqualTo("\tx++; y++; // both");
        assertThat(outline.separatorAt(first(outline).span().start())).isEqualTo("\n\t");
        assertThat(outline.separatorAt(second.start())).isEqualTo(" ");
    }
}

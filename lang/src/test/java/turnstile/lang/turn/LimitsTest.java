package turnstile.lang.turn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.lang.Programs;

class LimitsTest {
    private static String process(String body) {
        return "shared int x, a[1]; process P { " + body + " }";
    }

    private static String numbered(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }

    static Stream<Arguments> tooLarge() {
        int deep = 20_000;
        return Stream.of(
                Arguments.of("nested", process("x = " + "(".repeat(deep) + "1" + ")".repeat(deep) + ";")),
                Arguments.of("nested", process("x = " + "!".repeat(deep) + "1;")),
                Arguments.of("nested", process("x = x" + ".x".repeat(deep) + ";")),
                Arguments.of("nested", process("x = ".repeat(deep) + "1;")),
                Arguments.of("nested", process("{".repeat(deep) + "}".repeat(deep))),
                Arguments.of("nested", "module M {".repeat(deep)),
                Arguments.of("nested", numbered(deep, i -> "const C" + i + " = C" + (i + 1) + ";")),
                Arguments.of("nested", numbered(deep, i -> "module M" + i + " { M" + (i + 1) + " m; }") + "M0 m;"),
                Arguments.of(
                        "nested",
                        numbered(300, i -> "proc f" + i + "() { " + "forever ".repeat(100) + "f" + (i + 1) + "(); }")
                                + process("f0();")),
                Arguments.of(
                        "nested",
                        numbered(
                                        300,
                                        i -> "proc f" + i + "() { return " + "swap(x, a[".repeat(40) + "f" + (i + 1)
                                                + "()" + "])".repeat(40) + "; }")
                                + process("f0();")),
                Arguments.of(
                        "inlined",
                        numbered(60, i -> "proc f" + i + "() { f" + (i + 1) + "(); f" + (i + 1) + "(); }")
                                + "proc f60() { }" + process("f0();")),
                Arguments.of("inlined", "module A { } module B { A a[60000]; } B b[60000];"),
                Arguments.of("shared words", "shared int a[2147483647];"),
                Arguments.of("kernel objects", "mutex m[70000];"),
                Arguments.of("local words", "process P(i in 1..100) { int a[100000]; }"),
                Arguments.of("processes", "process P(i in -2147483648..2147483647) { }"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("tooLarge")
    void refusesWhatIsPastALimit(String cause, String text) {
        assertThatThrownBy(() -> Programs.compile(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageContaining("the limit is");
    }

    @Test
    void longChainsAreNotNesting() {
        assertThat(Programs.compile(process("x = x" + " + x".repeat(20_000) + ";"))
                        .code())
                .hasSize(20_003);
        assertThat(Programs.compile(process("await x" + " && x".repeat(20_000) + ";"))
                        .code())
                .hasSize(40_003);
        assertThat(Programs.compile(process("if (x) x = 1; else ".repeat(10_000) + "skip;"))
                        .code())
                .hasSize(40_000);
    }

    @Test
    void deepExpressionsSpillToLocals() {
        Program program = Programs.compile(process("x = " + "x + (".repeat(190) + "x" + ")".repeat(190) + ";"));
        assertThat(program.sections().get(0).slots()).isEqualTo(190);
    }
}

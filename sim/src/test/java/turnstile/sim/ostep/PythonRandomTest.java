package turnstile.sim.ostep;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonRandomTest {
    /** Python 3 gave these as the first and the 700th value of {@code random.random()}. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        0, 0.8444218515250481, 0.05699047999950346
        1, 0.13436424411240122, 0.24309173409213014
        -7, 0.32383276483316237, 0.034097423373332436
        2147483648, 0.3387958510019964, 0.8359867332933874
        4294967295, 0.6353574441341173, 0.34564689050697883
        4294967296, 0.11299430095636409, 0.1357159377093965
        18446744073709551621, 0.5105783769365112, 0.67982484410124
        1000000000000000000000000000000, 0.9341508484568806, 0.5897849119735646
        """)
    void drawsWhatPythonDraws(BigInteger seed, double first, double later) {
        PythonRandom random = new PythonRandom(seed);
        double[] drawn = IntStream.range(0, 700).mapToDouble(i -> random.next()).toArray();
        assertThat(drawn).startsWith(first).endsWith(later);
    }
}

package turnstile.shell.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GanttChartTest {
    @ParameterizedTest
    @CsvSource({
        "B A Daemon printer, BADp",
        "P0 P1 P2, 012",
        "Producer Consumer1 Consumer2, P12",
        "Alice A Adam, lAd",
        "R0 R1 W0 W1, 01Ww"
    })
    void lettersComeFromTheNames(String names, String letters) {
        assertThat(new String(GanttChart.letters(List.of(names.split(" ", -1)))))
                .isEqualTo(letters);
    }

    @Test
    void noLetterStandsForTwoProcesses() {
        String letters = new String(
                GanttChart.letters(IntStream.range(0, 70).mapToObj(i -> "P" + i).toList()));
        assertThat(letters.replace("#", "").chars()).hasSize(62).doesNotHaveDuplicates();
    }
}

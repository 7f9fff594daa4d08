package turnstile.lang.outline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditTest {
    private static Edit replace(int start, int end, String text) {
        return new Edit(new Span(start, end), text);
    }

    @Test
    void offsetsAreThoseOfTheTextBeforeAnyEdit() {
        assertThat(Edit.apply("if (x) y;", List.of(replace(7, 8, "z"), replace(0, 2, "while"), Edit.insert(9, "!"))))
                .isEqualTo("while (x) z;!");
    }

    @Test
    void insertionsKeepTheirOrderAndGoBeforeAReplacement() {
        assertThat(Edit.apply("ab", List.of(replace(1, 2, "B"), Edit.insert(1, "1"), Edit.insert(1, "2"))))
                .isEqualTo("a12B");
    }

    @ParameterizedTest
    @CsvSource({"0, 2, false", "0, 3, true", "2, 2, false", "3, 3, true", "2, 4, true", "4, 5, false"})
    void editsThatOnlyTouchDoNotOverlap(int start, int end, boolean overlap) {
        assertThat(Edit.overlap(List.of(replace(2, 4, ""), replace(start, end, ""))))
                .isEqualTo(overlap);
    }

    @Test
    void anEditCanBeMadeToAPartOfTheText() {
        assertThat(replace(12, 14, "x").within(new Span(10, 20))).isEqualTo(replace(2, 4, "x"));
    }
}

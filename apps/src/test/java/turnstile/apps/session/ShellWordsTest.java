package turnstile.apps.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ShellWordsTest {
    @Test
    void aNameThatTabHasCompletedIsOneWord() {
        assertThat(ShellWords.split(ShellWords.quoteEscaped("load my\\ dir/a\\ $1.turn -D N=3")))
                .containsExactly("load", "my dir/a $1.turn", "-D", "N=3");
    }

    @Test
    void quotedWordsAndOtherBackslashesStay() {
        String line = "load \"a\\ b\"  c\\d";
        assertThat(ShellWords.quoteEscaped(line)).isEqualTo(line);
    }
}

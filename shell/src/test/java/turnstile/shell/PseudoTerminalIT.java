package turnstile.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the packaged shell through a real terminal, which tmux provides. */
class PseudoTerminalIT {
    @TempDir
    Path folder;

    private String tmux(String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Tools.require("tmux").toString(), "-S", folder.resolve("socket").toString(), "-f", "/dev/null"));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output;
    }

    private void expect(String text, String... keys) throws Exception {
        for (String key : keys) {
            tmux("send-keys", "--", key);
        }
        for (int i = 0; i < 600 && !tmux("capture-pane", "-p").contains(text); i++) {
            Thread.sleep(100);
        }
        assertThat(tmux("capture-pane", "-p")).contains(text);
    }

    @Test
    void completesInterruptsStepsAndLeaves() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        tmux(
                "new-session",
                "-d",
                "-c",
                folder.toString(),
                "-x",
                "80",
                "-y",
                "24",
                "VISUAL='sed -i s/30/77/' HOME='" + folder + "' '" + java + "' -jar '"
                        + Path.of("target/turnstile.jar").toAbsolutePath() + "'; echo left with $?; sleep 100");
        try {
            expect("turnstile>");
            expect("load lamport-fast", "load lamport-f", "Tab");
            expect("Loaded", "-D N=9", "Enter");
            expect("a second", "check --property mutual-exclusion", "Enter");
            expect("because it was interrupted", "C-c");
            expect("Loaded peterson", "load peterson", "Enter");
            expect("q: leave", "top", "Enter");
            expect("Step 2,", "0", "1");
            expect("Step 1 of 2", "Left");
            expect("Loaded peterson", "q");
            expect("Reloaded peterson.turn", "edit", "Enter");
            expect("left with 0", "C-d");
        } finally {
            tmux("kill-server");
        }
    }
}

package turnstile.shell.repl;

import java.util.List;
import java.util.stream.IntStream;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.utils.InfoCmp;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.session.Dashboard;

/** Shows a {@link Dashboard} on the whole screen, and moves it on a key. */
record Top(Terminal terminal, Dashboard dashboard, Console console) {
    private static final String KEYS =
            "right: next event   left: back   0-9: step that pid   i: instruction   q: leave";
    private static final int LOWEST = 8;
    private static final int USUAL_HEIGHT = 24;

    /** What a key does. It returns false to leave. */
    private interface Key {
        boolean press();
    }

    void show() {
        Attributes before = terminal.enterRawMode();
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        terminal.setAttributes(raw);
        terminal.puts(InfoCmp.Capability.enter_ca_mode);
        try {
            BindingReader keys = new BindingReader(terminal.reader());
            KeyMap<Key> bindings = bindings();
            Key key;
            do {
                draw();
                key = keys.readBinding(bindings);
            } while (key != null && key.press());
        } finally {
            console.clearStatus();
            terminal.puts(InfoCmp.Capability.exit_ca_mode);
            terminal.setAttributes(before);
            terminal.flush();
        }
    }

    private KeyMap<Key> bindings() {
        KeyMap<Key> map = new KeyMap<>();
        map.bind(staying(dashboard::forward), " ", "\033[C", "\033OC");
        map.bind(staying(dashboard::back), "b", "\033[D", "\033OD");
        map.bind(staying(dashboard::stepInstruction), "i");
        IntStream.range(0, 10).forEach(pid -> map.bind(staying(() -> dashboard.stepProcess(pid)), String.valueOf(pid)));
        map.bind(() -> false, "q", KeyMap.ctrl('C'), KeyMap.ctrl('D'));
        return map;
    }

    private static Key staying(Runnable move) {
        return () -> {
            move.run();
            return true;
        };
    }

    private void draw() {
        int height = terminal.getHeight() > 0 ? Math.max(LOWEST, terminal.getHeight()) : USUAL_HEIGHT;
        List<String> lines = dashboard.screen(height - 1);
        console.clearStatus();
        terminal.puts(InfoCmp.Capability.clear_screen);
        terminal.flush();
        lines.forEach(line -> console.line(Text.cut(line, console.width() - 1)));
        // A line end after the last row would scroll the first one off the screen.
        console.status(Style.DIM.on(KEYS));
    }
}

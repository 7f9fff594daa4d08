package turnstile.shell.repl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.utils.InfoCmp;
import turnstile.shell.io.Console;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;
import turnstile.shell.session.Interpreter;

/** The full-screen view, which steps forwards and back on a key. Each key is a shell command, told to {@code done}. */
record Top(Terminal terminal, Interpreter interpreter, Console console, Consumer<String> done) {
    private static final String QUIT = "quit";
    private static final String KEYS =
            "right or space: step   left: back   0-9: step that pid   i: instruction   q: leave";
    private static final int MESSAGE_LINES = 3;

    void show() {
        Attributes before = terminal.enterRawMode();
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        terminal.setAttributes(raw);
        terminal.puts(InfoCmp.Capability.enter_ca_mode);
        try {
            BindingReader keys = new BindingReader(terminal.reader());
            draw(List.of());
            for (String command = keys.readBinding(bindings());
                    command != null && !command.equals(QUIT);
                    command = keys.readBinding(bindings())) {
                long position = interpreter.position();
                List<String> said = interpreter.quietly(Interpreter.words(command));
                if (interpreter.position() != position) {
                    done.accept(command);
                }
                draw(command.equals("back") ? List.of() : said);
            }
        } finally {
            terminal.puts(InfoCmp.Capability.exit_ca_mode);
            terminal.setAttributes(before);
            terminal.flush();
        }
    }

    private KeyMap<String> bindings() {
        KeyMap<String> map = new KeyMap<>();
        map.bind("step", " ", "\033[C", "\033OC");
        map.bind("back", "b", "\033[D", "\033OD");
        map.bind("stepi", "i");
        map.bind(QUIT, "q", KeyMap.ctrl('C'), KeyMap.ctrl('D'));
        List<String> names = interpreter.processNames();
        for (int pid = 0; pid < Math.min(10, names.size()); pid++) {
            map.bind("step " + names.get(pid), String.valueOf(pid));
        }
        return map;
    }

    private void draw(List<String> message) {
        int width = console.width();
        int room = Math.max(5, terminal.getHeight() - MESSAGE_LINES - 2);
        List<String> lines = new ArrayList<>(interpreter.overview(width, room));
        lines.addAll(Collections.nCopies(room - lines.size() + Math.max(0, MESSAGE_LINES - message.size()), ""));
        lines.addAll(message.subList(Math.max(0, message.size() - MESSAGE_LINES), message.size()));
        lines.add(Style.DIM.on(KEYS));
        terminal.puts(InfoCmp.Capability.clear_screen);
        terminal.flush();
        lines.forEach(line -> console.line(Text.cut(line, width - 1)));
    }
}

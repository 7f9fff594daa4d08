package turnstile.shell.report;

import turnstile.shell.io.Text;

/** Keeps users' text text in HTML and XML. */
public final class Markup {
    private Markup() {}

    /** Safe in content and in quoted attributes. Characters that XML cannot hold become visible escapes. */
    public static String escape(String text) {
        return Text.forTerminal(text, false)
                .replaceAll("[\\x{FFFE}\\x{FFFF}\\p{Cs}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}

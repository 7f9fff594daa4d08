package turnstile.lang;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import turnstile.lang.turn.syntax.Unit;

/** A syntax tree, and the folder in which its imports are looked for before the library. */
public record ParsedFile(Unit unit, @Nullable Path folder, String module) {
    /** Without a choice among its modules. */
    public ParsedFile(Unit unit, @Nullable Path folder) {
        this(unit, folder, "");
    }
}

package turnstile.lang;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes in a program as it is loaded.
 *
 * @param defines new values for top-level constants ({@code -D})
 * @param uses for a type, the path or bundled name of the file to build it from ({@code --use})
 * @param importRoot a folder that imports may not leave, not even by a symbolic link
 */
public record LoadOptions(
        Map<String, Integer> defines,
        Map<String, String> uses,
        @Nullable Path importRoot) {
    public static final LoadOptions NONE = new LoadOptions(Map.of(), Map.of(), null);
}

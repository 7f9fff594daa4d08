package turnstile.grade;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one student handed in.
 *
 * @param files the .turn or .java files; none if nothing usable was found
 * @param folder the folder that imports may not leave
 * @param problem why it could not be unpacked, or null
 */
public record Submission(
        String name,
        List<Path> files,
        Path folder,
        @Nullable String problem) {}

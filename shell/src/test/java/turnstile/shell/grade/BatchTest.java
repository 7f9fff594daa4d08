package turnstile.shell.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turnstile.apps.assignments.Assignments;
import turnstile.grade.Grade;
import turnstile.grade.export.ClassExport;
import turnstile.shell.io.Console;

class BatchTest {
    @Test
    void aGradeThatComesAfterAnInterruptionIsDropped(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("ada.turn"), "text");
        Files.writeString(folder.resolve("bea.turn"), "text");
        StringWriter out = new StringWriter();
        try (ClassExport export = ClassExport.of(List.of(folder))) {
            Batch batch = new Batch(
                    Console.plain(out, out, folder),
                    Assignments.load("semaphore", folder),
                    export,
                    new GradeFiles(),
                    true);
            batch.add(grade("ada.turn", Grade.Result.PASS));
            batch.interrupt();
            batch.add(grade("bea.turn", Grade.Result.ERROR));
            batch.report();
        }
        assertThat(out.toString())
                .contains("interrupted after 1 of 2")
                .containsOnlyOnce("ada.turn")
                .doesNotContain("bea.turn");
    }

    private static Grade grade(String name, Grade.Result result) {
        return new Grade(name, result, 0, Map.of(), List.of(), List.of(), List.of());
    }
}

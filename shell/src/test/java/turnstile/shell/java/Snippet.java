package turnstile.shell.java;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes a program of a few members of a class. {@code MAIN} stands for the header of main. */
final class Snippet {
    private static final String FRAME = """
            import java.util.*; import java.util.concurrent.*;
            import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
            public class Main {
            %s
            interface Body { void run() throws Exception; }
            static Thread start(Body body) {
                Thread thread = new Thread(() -> {
                    try { body.run(); }
                    catch (RuntimeException e) { throw e; }
                    catch (Exception e) { throw new Error(e); }
                });
                thread.start();
                return thread;
            }
            }
            """;

    private Snippet() {}

    static Path write(Path folder, String members) throws IOException {
        return Files.writeString(
                folder.resolve("Main.java"),
                FRAME.formatted(members.replace("MAIN", "public static void main(String[] args) throws Exception")));
    }
}

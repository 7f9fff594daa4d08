package turnstile.shell.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.ToolProvider;

/** Runs a test's own program on the real JVM, as the oracle. The product never does that. */
final class HostJvm {
    private HostJvm() {}

    /** The class of the file's name, compiled into the folder, with assertions on. */
    static Class<?> load(Path source, Path folder) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        folder.toString(),
                        "-d",
                        folder.toString(),
                        source.toString());
        assertThat(exit).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
        loader.setDefaultAssertionStatus(true);
        return loader.loadClass(source.getFileName().toString().replace(".java", ""));
    }

    static List<String> outputOf(Class<?> program) throws ReflectiveOperationException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream out = System.out;
        Locale locale = Locale.getDefault();
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        Locale.setDefault(Locale.US);
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
            Locale.setDefault(locale);
        }
        return output.toString(StandardCharsets.UTF_8).lines().toList();
    }
}

package turnstile.shell.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/** Runs a test's own program on the real JVM, as the oracle. The product never does that. */
final class HostJvm {
    private HostJvm() {}

    /** The class of the file's name, compiled into the folder, with assertions on. */
    static Class<?> load(Path source, Path folder) throws IOException, ClassNotFoundException {
        String name = compile(source, folder);
        ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
        loader.setDefaultAssertionStatus(true);
        return loader.loadClass(name);
    }

    private static String compile(Path source, Path folder) {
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
        return source.getFileName().toString().replace(".java", "");
    }

    /** The program gets a JVM of its own, because tests that run side by side share {@code System.out}. */
    static List<String> outputOf(Path source, Path folder) throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-ea",
                        "-Dfile.encoding=UTF-8",
                        "-Dstdout.encoding=UTF-8",
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-cp",
                        folder.toString(),
                        compile(source, folder))
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(jvm.waitFor())
                .as(Files.readString(folder.resolve("errors.txt")))
                .isZero();
        return output.lines().toList();
    }
}

package turnstile.isa.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The one reader of users' files. It takes text however an editor saved it, and names what is not text. */
public final class SourceReader {
    private SourceReader() {}

    public static SourceFile read(Path file) {
        return read(file, Limits.FILE_BYTES);
    }

    public static SourceFile read(Path file, int maxBytes) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new InputException(name + ": this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                Encodings.refuseKnownFormat(name, bytes);
                throw new InputException(name + ": the file is too large; the limit is " + size(maxBytes));
            }
            return decode(name, bytes);
        } catch (NoSuchFileException e) {
            throw new InputException(
                    name + ": no such file" + Names.hint(String.valueOf(file.getFileName()), neighbours(file)));
        } catch (AccessDeniedException e) {
            throw new InputException(name + ": no permission to read this file");
        } catch (IOException e) {
            throw new InputException(name + ": cannot read this file (" + e.getMessage() + ")");
        }
    }

    /** The text of these bytes, with {@code \n} line ends and no byte-order mark. */
    public static SourceFile decode(String name, byte[] bytes) {
        Encodings.refuseKnownFormat(name, bytes);
        String text = Encodings.decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
        if (text.startsWith("\uFEFF")) {
            text = text.substring(1);
        }
        if (text.endsWith("\u001A")) { // DOS editors mark the end of a file
            text = text.substring(0, text.length() - 1);
        }
        if (looksBinary(text)) {
            throw new InputException(name + ": this is a binary file, not text");
        }
        if (text.chars()
                .allMatch(
                        c -> Typography.isInvisible((char) c) || Character.isWhitespace(Typography.plain((char) c)))) {
            throw new InputException(new Position(new SourceFile(name, text), 1, 1), "the file is empty");
        }
        return new SourceFile(name, text);
    }

    private static boolean looksBinary(String text) {
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        return text.indexOf(0) >= 0 || (controls > 8 && controls > text.length() / 16);
    }

    private static String size(int bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
    }

    private static List<String> neighbours(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.limit(1000)
                    .filter(Files::exists)
                    .map(path -> String.valueOf(path.getFileName()))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}

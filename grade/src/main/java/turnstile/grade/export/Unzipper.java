package turnstile.grade.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;

/** Unpacks the source files of zips, and the zips within them. No entry leaves the folder, and sizes are bounded. */
final class Unzipper {
    private static final long MOST_BYTES = 512L << 20;
    private static final int LARGEST_INNER_ZIP = 32 << 20;
    private static final int MOST_ENTRIES = 50_000;

    private long bytesLeft;
    private int entriesLeft = MOST_ENTRIES;

    private Unzipper(long bytes) {
        bytesLeft = bytes;
    }

    /** A whole class's export. */
    static void unpackExport(Path zip, Path into) {
        new Unzipper(MOST_BYTES).unpack(zip, into);
    }

    /** One student's zip. Zips within it stay packed. */
    static void unpackSubmission(Path zip, Path into) {
        new Unzipper(LARGEST_INNER_ZIP).unpack(zip, into);
    }

    private void unpack(Path zip, Path into) {
        try (ZipFile file = open(zip)) {
            Files.createDirectories(into);
            for (ZipEntry entry : Collections.list(file.entries())) {
                InputException.require(
                        --entriesLeft >= 0 && bytesLeft >= 0,
                        zip.getFileName() + " unpacks to more than the limit of entries or bytes");
                Path target = inside(into, entry.getName());
                if (target != null) {
                    extract(file, entry, target);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(zip.getFileName() + " cannot be unpacked: " + e.getMessage());
        }
    }

    /** Older Windows tools write names in a DOS code page. */
    private static ZipFile open(Path zip) throws IOException {
        try {
            return new ZipFile(zip.toFile(), StandardCharsets.UTF_8);
        } catch (ZipException e) {
            return new ZipFile(zip.toFile(), Charset.forName("IBM437"));
        }
    }

    private static @Nullable Path inside(Path folder, String name) {
        try {
            Path target = folder.resolve(name.replace('\\', '/')).normalize();
            return target.startsWith(folder) && !target.equals(folder) ? target : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** Other files are made empty. A file that is too large is cut just past the limit, where its reader refuses it. */
    private void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        Files.createDirectories(entry.isDirectory() ? target : Objects.requireNonNull(target.getParent()));
        if (!entry.isDirectory() && !Files.isDirectory(target)) {
            int most = ClassExport.isSource(target)
                    ? Limits.FILE_BYTES + 1
                    : ClassExport.isZip(target) ? LARGEST_INNER_ZIP : 0;
            try (InputStream in = zip.getInputStream(entry);
                    OutputStream out = Files.newOutputStream(target)) {
                byte[] bytes = in.readNBytes(most);
                bytesLeft -= bytes.length;
                out.write(bytes);
            }
        }
    }
}

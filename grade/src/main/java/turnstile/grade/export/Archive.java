package turnstile.grade.export;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Words;

/** A zip, tar or 7z file as a tree of entries. Nothing is written under a name that the archive chose. */
final class Archive implements AutoCloseable {
    /** How much a student's archive may be or unpack to, and how much a whole export. */
    static final long STUDENT_BYTES = 256L << 20;

    static final long EXPORT_BYTES = 4096L << 20;

    private static final int MOST_ENTRIES = 500_000;
    private static final int MOST_MEMORY_KIB = 300 << 10;
    private static final int SIGNATURE_BYTES = 512;
    private static final String LINK = "it is a link";

    /** Says in the user's words why an archive cannot be read. */
    static final class Unreadable extends IOException {
        Unreadable(String reason) {
            super(reason);
        }
    }

    private final Entry root;
    private final Scratch scratch;
    private final long mostBytes;
    private final List<Path> spooled = new ArrayList<>();
    private @Nullable ZipFile zip;
    private long bytes;
    private int entries;

    private Archive(String name, long mostBytes, Scratch scratch) {
        this.root = Entry.folder(name);
        this.mostBytes = mostBytes;
        this.scratch = scratch;
    }

    static Archive open(Path file, long mostBytes, Scratch scratch) throws Unreadable {
        return new Archive(Disk.nameOf(file), mostBytes, scratch).listing(file);
    }

    /** Any other exception than {@link Unreadable} says that the entry itself could not be read. */
    static Archive open(Entry packed, long mostBytes, Scratch scratch) throws IOException {
        Archive archive = new Archive(packed.name(), mostBytes, scratch);
        try (InputStream in = packed.open()) {
            archive.spooled.add(scratch.copy(in, mostBytes + 1));
        }
        if (Files.size(archive.spooled.get(0)) > mostBytes) {
            archive.close();
            throw archive.tooLarge();
        }
        return archive.listing(archive.spooled.get(0));
    }

    Entry root() {
        return root;
    }

    private Archive listing(Path file) throws Unreadable {
        try {
            list(file);
            return this;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            close();
            Throwables.throwIfInstanceOf(e, InputException.class);
            throw explained(e);
        }
    }

    private Unreadable explained(Throwable e) {
        if (e instanceof Unreadable known) {
            return known;
        }
        if (bytes > mostBytes || e instanceof MemoryLimitException || e instanceof OutOfMemoryError) {
            return tooLarge();
        }
        return new Unreadable(
                e instanceof PasswordRequiredException
                        ? "it needs a password"
                        : "it is damaged, or no zip, tar or 7z archive");
    }

    private Unreadable tooLarge() {
        return new Unreadable(
                "it unpacks to more than " + (mostBytes >> 20) + " MiB or " + Words.grouped(MOST_ENTRIES) + " entries");
    }

    /** Goes by the first bytes, since archives get renamed. */
    private void list(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(SIGNATURE_BYTES);
            byte[] head = in.readNBytes(SIGNATURE_BYTES);
            in.reset();
            if (SevenZFile.matches(head, head.length)) {
                listSevenZ(file);
            } else if (GzipCompressorInputStream.matches(head, head.length)) {
                listTar(GzipCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get());
            } else if (BZip2CompressorInputStream.matches(head, head.length)) {
                listTar(new BZip2CompressorInputStream(in, true));
            } else if (XZCompressorInputStream.matches(head, head.length)) {
                listTar(XZCompressorInputStream.builder()
                        .setInputStream(in)
                        .setMemoryLimitKiB(MOST_MEMORY_KIB)
                        .get());
            } else if (TarArchiveInputStream.matches(head, head.length)) {
                listTar(in);
            } else if (new String(head, StandardCharsets.ISO_8859_1).startsWith("Rar!")) {
                throw new Unreadable("it is a RAR archive, and only zip, tar and 7z are opened");
            } else {
                listZip(file);
            }
        }
    }

    /** A zip's entries are read only when needed, so that each counts against its own student's limits. */
    private void listZip(Path file) throws IOException {
        ZipFile opened = ZipFile.builder().setPath(file).get();
        zip = opened;
        for (ZipArchiveEntry entry : Collections.list(opened.getEntries())) {
            String path = Zips.nameOf(entry);
            if (entry.isUnixSymlink()) {
                put(path, name -> Entry.refused(name, LINK));
            } else {
                put(path, name -> Entry.file(name, () -> Zips.open(opened, entry)));
            }
        }
    }

    private void listTar(InputStream unpacked) throws IOException {
        InputStream bounded = BoundedInputStream.builder()
                .setInputStream(unpacked)
                .setMaxCount(2 * mostBytes)
                .get();
        try (TarArchiveInputStream tar = new TarArchiveInputStream(bounded, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isSymbolicLink() || entry.isLink()) {
                    put(entry.getName(), name -> Entry.refused(name, LINK));
                } else {
                    spool(entry.getName() + (entry.isDirectory() ? "/" : ""), entry.getRealSize(), () -> tar);
                }
            }
        }
    }

    private void listSevenZ(Path file) throws IOException {
        try (SevenZFile seven = SevenZFile.builder()
                .setPath(file)
                .setMaxMemoryLimitKiB(MOST_MEMORY_KIB)
                .get()) {
            for (SevenZArchiveEntry entry : seven.getEntries()) {
                String name = Objects.requireNonNullElse(entry.getName(), "unnamed");
                spool(name + (entry.isDirectory() ? "/" : ""), entry.getSize(), () -> seven.getInputStream(entry));
            }
        }
    }

    /** Tar and 7z can only be read from front to back, so what may be needed later is copied out now. */
    private void spool(String path, long size, Entry.Content content) throws IOException {
        bytes += Math.min(size, mostBytes + 1);
        if (bytes > mostBytes) {
            throw tooLarge();
        }
        if (Entry.isSource(path) || Entry.isArchive(path)) {
            Path copy = scratch.copy(content.open(), size);
            spooled.add(copy);
            put(path, name -> Entry.file(name, () -> Files.newInputStream(copy)));
        } else {
            put(path, name -> Entry.file(name, InputStream::nullInputStream));
        }
    }

    /** A path that ends in a slash of either kind is a folder's. */
    private void put(String path, Function<String, Entry> file) throws Unreadable {
        if (++entries > MOST_ENTRIES) {
            throw tooLarge();
        }
        String slashed = path.replace('\\', '/');
        List<String> parts = Splitter.on('/')
                .splitToStream(slashed)
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        Entry folder = root;
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            if (part.equals("..") || i > Entry.DEEPEST) {
                String rest = String.join("/", parts.subList(i, parts.size()));
                folder.add(Entry.refused(rest, i > Entry.DEEPEST ? "it lies too deep" : "its path leaves its folder"));
                return;
            } else if (Entry.isLitter(part)) {
                return;
            } else if (i < parts.size() - 1 || slashed.endsWith("/")) {
                folder = folder.subfolder(part);
            } else {
                folder.add(file.apply(part));
            }
        }
    }

    @Override
    public void close() {
        ZipFile.closeQuietly(zip);
        spooled.forEach(Scratch::delete);
    }
}

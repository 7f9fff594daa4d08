package turnstile.grade.export;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** What commons-compress leaves to its caller in a zip: the encoding of names, and checksums. */
final class Zips {
    private Zips() {}

    /** Older Windows tools write names in a DOS code page, and others write UTF-8 without saying so. */
    static String nameOf(ZipArchiveEntry entry) {
        if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
            return entry.getName();
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(entry.getRawName()))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(entry.getRawName(), Charset.forName("IBM437"));
        }
    }

    static InputStream open(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new IOException("it needs a password");
        }
        int method = entry.getMethod();
        // Zstandard would need a native library.
        if (!zip.canReadEntryData(entry)
                || method == ZipMethod.ZSTD.getCode()
                || method == ZipMethod.ZSTD_DEPRECATED.getCode()) {
            throw new IOException("it is packed by an unusual method");
        }
        try {
            return new Verified(zip.getInputStream(entry), entry.getCrc());
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private static IOException damaged() {
        return new IOException("it is damaged");
    }

    /** Fails at the end of bytes that differ from those that were packed, so that they are not graded. */
    private static final class Verified extends FilterInputStream {
        private final CRC32 sum = new CRC32();
        private final long expected;

        Verified(InputStream in, long expected) {
            super(in);
            this.expected = expected;
        }

        @Override
        public int read() throws IOException {
            byte[] one = readNBytes(1);
            return one.length == 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count;
            try {
                count = in.read(buffer, offset, length);
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
            if (count < 0 && sum.getValue() != expected) {
                throw damaged();
            }
            sum.update(buffer, offset, Math.max(0, count));
            return count;
        }
    }
}

package turnstile.isa.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Tells from a file's bytes how its text is encoded, or that it is a document of another kind. */
final class Encodings {
    private static final int SAMPLE = 4096;

    private Encodings() {}

    static String decode(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE) || zerosAt(bytes, 1)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || zerosAt(bytes, 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
        }
    }

    static void refuseKnownFormat(String name, byte[] bytes) {
        String kind = formatOf(bytes);
        if (kind != null) {
            throw new InputException(name + ": this is " + kind + "; give the source as a plain text file");
        }
    }

    private static @Nullable String formatOf(byte[] bytes) {
        if (startsWith(bytes, '%', 'P', 'D', 'F')) {
            return "a PDF document";
        }
        if (startsWith(bytes, 0xCA, 0xFE, 0xBA, 0xBE)) {
            return "a compiled Java class file";
        }
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            return "a Word or other Office document";
        }
        if (startsWith(bytes, '{', '\\', 'r', 't', 'f')) {
            return "a rich text (RTF) document";
        }
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 'P', 'K', 5, 6)) {
            return new String(bytes, StandardCharsets.ISO_8859_1).contains("word/")
                    ? "a Word document"
                    : "a zip archive (or a Word or other office document)";
        }
        return startsWith(bytes, 0x89, 'P', 'N', 'G') || startsWith(bytes, 0xFF, 0xD8, 0xFF) ? "an image" : null;
    }

    /** Program text is largely ASCII, so in UTF-16 the zero bytes gather on one side of each pair. */
    private static boolean zerosAt(byte[] bytes, int side) {
        int pairs = Math.min(bytes.length, SAMPLE) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        return bytes.length % 2 == 0 && zeros[side] > pairs / 8 && zeros[side] > 4 * zeros[1 - side];
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}

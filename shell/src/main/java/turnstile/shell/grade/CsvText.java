package turnstile.shell.grade;

import com.google.common.base.CharMatcher;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A CSV file whose cells can be replaced while every other byte stays, which a parser and printer do not promise. */
final class CsvText {
    /** A cell's value, and where it stands in the text, quotes included. */
    record Cell(String value, int start, int end) {}

    private static final int SAMPLED_ROWS = 5;

    private final Charset charset;
    private final String text;
    private final List<List<Cell>> rows;

    CsvText(byte[] bytes) {
        charset = charsetOf(bytes);
        text = new String(bytes, charset);
        rows = Stream.of(',', ';', '\t')
                .map(this::split)
                .max(Comparator.comparingInt(CsvText::width))
                .orElseThrow();
    }

    /** Latin-1 gives back the same bytes for any code page. */
    private static Charset charsetOf(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return mark == 0xFEFF ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    /** The most columns that two of the first rows agree on, so that one comment full of commas decides nothing. */
    private static int width(List<List<Cell>> rows) {
        List<Integer> sizes = rows.stream()
                .map(List::size)
                .filter(size -> size > 1)
                .limit(SAMPLED_ROWS)
                .toList();
        return sizes.stream()
                .filter(size ->
                        sizes.size() == 1 || Collections.frequency(sizes, size) > 1 || size.equals(sizes.get(0)))
                .max(Comparator.naturalOrder())
                .orElse(0);
    }

    private List<List<Cell>> split(char separator) {
        List<List<Cell>> all = new ArrayList<>();
        int at = text.startsWith("\uFEFF") ? 1 : 0;
        while (at < text.length()) {
            List<Cell> row = new ArrayList<>();
            boolean more = true;
            while (more) {
                Cell cell = cellAt(at, separator);
                row.add(cell);
                more = cell.end < text.length() && text.charAt(cell.end) == separator;
                at = cell.end + (text.startsWith("\r\n", cell.end) ? 2 : 1);
            }
            all.add(row);
        }
        return all;
    }

    private Cell cellAt(int start, char separator) {
        boolean isQuoted = text.startsWith("\"", start);
        boolean inQuotes = false;
        int end = start;
        for (; end < text.length(); end++) {
            char c = text.charAt(end);
            if (isQuoted && c == '"') {
                inQuotes = !inQuotes;
            } else if (!inQuotes && (c == separator || c == '\n' || c == '\r')) {
                break;
            }
        }
        String raw = text.substring(start, end).strip();
        String value = isQuoted ? raw.replaceAll("\\A\"|\"\\z", "").replace("\"\"", "\"") : raw;
        return new Cell(CharMatcher.whitespace().trimFrom(value), start, end);
    }

    List<List<Cell>> rows() {
        return rows;
    }

    byte[] with(Map<Cell, Integer> numbers) {
        StringBuilder changed = new StringBuilder(text);
        numbers.entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getKey().start))
                .forEach(each ->
                        changed.replace(each.getKey().start, each.getKey().end, String.valueOf(each.getValue())));
        return changed.toString().getBytes(charset);
    }
}

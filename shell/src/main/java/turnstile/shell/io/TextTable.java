package turnstile.shell.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of cells in aligned columns. */
public final class TextTable {
    private static final String GAP = "  ";

    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet rightAligned = new BitSet();

    public TextTable header(String... cells) {
        return row(Arrays.stream(cells).map(Style.BOLD::on).toList());
    }

    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    public TextTable row(List<String> cells) {
        rows.add(cells);
        return this;
    }

    public TextTable alignRight(int... columns) {
        Arrays.stream(columns).forEach(rightAligned::set);
        return this;
    }

    public List<String> lines() {
        int[] widths = widths();
        return lines(widths, IntStream.range(0, widths.length).boxed().toList());
    }

    /** On a terminal, columns that do not fit go into a further table, which repeats the first column. */
    public void print(Console console, String indent) {
        int[] widths = widths();
        int room = console.isTerminal() ? console.width() - indent.length() : Integer.MAX_VALUE;
        List<List<Integer>> parts = parts(widths, room);
        for (int i = 0; i < parts.size(); i++) {
            if (i > 0) {
                console.blank();
            }
            lines(widths, parts.get(i)).forEach(line -> console.line(indent + line));
        }
    }

    /** The columns of each table: the first, and as many more as fit, but at least one. */
    private static List<List<Integer>> parts(int[] widths, int room) {
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> columns = new ArrayList<>(List.of(0));
        for (int next = 1; next < widths.length; next++) {
            int used = columns.stream().mapToInt(i -> widths[i] + GAP.length()).sum();
            if (columns.size() > 1 && used + widths[next] >= room) {
                parts.add(columns);
                columns = new ArrayList<>(List.of(0));
            }
            columns.add(next);
        }
        parts.add(columns);
        return parts;
    }

    private int[] widths() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], Text.width(row.get(i)));
            }
        }
        return widths;
    }

    private List<String> lines(int[] widths, List<Integer> columns) {
        return rows.stream()
                .map(row -> columns.stream()
                        .filter(i -> i < row.size())
                        .map(i -> rightAligned.get(i)
                                ? Text.padLeft(row.get(i), widths[i])
                                : Text.padRight(row.get(i), widths[i]))
                        .collect(Collectors.joining(GAP))
                        .stripTrailing())
                .toList();
    }
}

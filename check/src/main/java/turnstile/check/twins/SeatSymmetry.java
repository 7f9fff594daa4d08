package turnstile.check.twins;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.check.search.Spelling;
import turnstile.check.search.Symmetry;
import turnstile.hw.Table;

/** The seats of a family are interchangeable, since only the kernel's tables and the {@link Seats} know of them. */
final class SeatSymmetry implements Symmetry {
    private final Twins twins;
    private final List<Table> tables;

    SeatSymmetry(Twins twins, Table seats) {
        this.twins = twins;
        this.tables = Stream.concat(twins.layout.controlBlocks().stream(), Stream.of(seats))
                .toList();
    }

    @Override
    public int processes() {
        return twins.layout.processes();
    }

    @Override
    public List<List<Integer>> families() {
        return IntStream.range(0, processes())
                .mapToObj(twins::familyOf)
                .distinct()
                .toList();
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (List<Integer> family : twins.families()) {
            for (Table table : tables) {
                IntStream.range(0, table.columns())
                        .forEach(column -> columns.add(new Column(
                                family,
                                family.stream()
                                        .map(seat -> table.index(seat, column))
                                        .toList())));
            }
        }
        return columns;
    }

    @Override
    public IntStream mentioningWords() {
        return twins.layout.namingWords();
    }

    @Override
    public @Nullable Mention mentionIn(int word, IntUnaryOperator valueOf) {
        int seat = valueOf.applyAsInt(word) - 1;
        if (!twins.layout.namesProcess(word) || !twins.hasTwins(seat)) {
            return null;
        }
        List<Integer> family = twins.familyOf(seat);
        return new Mention(seat, new Spelling(family, place -> family.get(place) + 1));
    }

    /** Without handlers, each kind of move is there once for each process. */
    @Override
    public int renamedMove(int move, int[] renaming) {
        int seat = move % processes();
        return move - seat + renaming[seat];
    }
}

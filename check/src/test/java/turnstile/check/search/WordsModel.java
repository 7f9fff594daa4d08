package turnstile.check.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import turnstile.hw.Choices;
import turnstile.hw.State;
import turnstile.hw.Table;

/** A model of a few shared words that start at 0, whose operations a test gives as functions. */
final class WordsModel implements Model {
    /** Works on the words in place, and returns {@link Label} flags or {@link Label#NOT_ALLOWED}. */
    interface Operation {
        int on(WordsModel words);
    }

    /** How often the search has made a move on the model itself. */
    int fired;

    int cost = 1;

    private final State state = new State();
    private final Table table;
    private final List<Operation> moves;
    private Choices choices = Choices.LOWEST;
    private Consumer<WordsModel> start = words -> {};
    private Predicate<WordsModel> broken;
    private Operation quiet = words -> 0;
    private List<int[]> groups = List.of();
    private int[] scratch = {};

    WordsModel(int size, List<Operation> moves) {
        this.table = state.allocate(Table.Scope.SHARED, size, 1);
        this.moves = moves;
    }

    WordsModel(int size, Operation... moves) {
        this(size, List.of(moves));
    }

    /** Each move counts its own word up, through so many values. */
    static WordsModel counters(int count, int values) {
        return new WordsModel(
                count,
                IntStream.range(0, count)
                        .<Operation>mapToObj(word -> words ->
                                words.get(word) + 1 < values ? words.set(word, words.get(word) + 1) : Label.NOT_ALLOWED)
                        .toList());
    }

    WordsModel startingWith(Consumer<WordsModel> operation) {
        start = operation;
        return this;
    }

    WordsModel brokenIf(Predicate<WordsModel> test) {
        broken = test;
        return this;
    }

    @Override
    public int costOfState() {
        return cost;
    }

    WordsModel whenQuiet(Operation operation) {
        quiet = operation;
        return this;
    }

    WordsModel grouping(int... words) {
        groups = List.of(words);
        return this;
    }

    WordsModel withScratch(int... words) {
        scratch = words;
        return this;
    }

    int get(int word) {
        return table.get(word, 0);
    }

    /** Returns the flags of an ordinary move. */
    int set(int word, int value) {
        table.set(word, 0, value);
        return Label.OWED;
    }

    int choose(int low, int high) {
        return choices.between(low, high);
    }

    List<Integer> values() {
        return IntStream.range(0, table.rows()).mapToObj(this::get).toList();
    }

    /** Takes the route on this model, which is fresh, and returns the words at its end. */
    List<Integer> follow(Route route) {
        answerWith(route.initialChoices());
        start();
        for (Transition step : route.steps()) {
            answerWith(step.choices());
            assertThat(fire(Label.move(step.label()))).isNotEqualTo(Label.NOT_ALLOWED);
        }
        return values();
    }

    private void answerWith(List<Integer> answers) {
        Iterator<Integer> next = answers.iterator();
        decideBy((low, high) -> next.next());
    }

    @Override
    public State state() {
        return state;
    }

    @Override
    public void decideBy(Choices newChoices) {
        choices = newChoices;
    }

    @Override
    public List<int[]> groups() {
        return groups;
    }

    @Override
    public int[] scratch() {
        return scratch;
    }

    @Override
    public void start() {
        start.accept(this);
    }

    @Override
    public int moveCount() {
        return moves.size();
    }

    @Override
    public int fire(int move) {
        fired++;
        return moves.get(move).on(this);
    }

    @Override
    public int fairnessClass(int move) {
        return move;
    }

    @Override
    public boolean hasInvariants() {
        return broken != null;
    }

    @Override
    public int judge() {
        return broken.test(this) ? Label.BROKEN : 0;
    }

    @Override
    public int judgeQuiet() {
        return quiet.on(this);
    }
}

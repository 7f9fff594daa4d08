package turnstile.check.twins;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import turnstile.check.search.Footprint;
import turnstile.check.search.Label;
import turnstile.check.search.Model;
import turnstile.check.search.Run;
import turnstile.check.search.Symmetry;
import turnstile.hw.Choices;
import turnstile.hw.State;
import turnstile.kernel.ProcessState;
import turnstile.sim.Move;
import turnstile.sim.Moves;

/**
 * A Java or C program in which {@link Twins} have no names until they need one. A state stands for all the real states that
 * handing out the free names would give, so the search can treat the seats as interchangeable.
 *
 * <p>A step of a thread without a name is tried on the real machine once for each member of its family. If nobody else could
 * tell the trials apart, the thread just goes on to its next stage. If they differ, or if another thread joins a twin or touches
 * its own words, the edge only hands out that name, in every possible way. So no run is lost and none is invented, whatever the
 * program does with its pointers and handles.
 */
public final class TwinModel implements Model {
    /** A real edge that the thread in a seat has made. */
    record Edge(int move, int seat, Trial trial) {}

    /** How many plain states take as long as one of these. The hunt begins that much sooner. */
    private static final int COST_OF_TRIALS = 4;

    private final Twins twins;
    private final Supplier<Engine> engines;
    private final boolean namesLate;

    /** It holds the state and never runs. Its processes are the seats. */
    private final Engine view;

    private final Moves rules;
    private final List<Move> moves;
    private final Seats seats;
    private final Rehearsal rehearsal;
    private final Comparison comparison;
    private final IdleJoins idleJoins;

    private Choices choices = Choices.LOWEST;
    private Consumer<Edge> listener = edge -> {};
    private Footprint footprint = Footprint.NONE;

    /** With {@code namesLate}, main does not decide whom it joins until that thread has ended. */
    public TwinModel(Twins twins, Engine view, Supplier<Engine> engines, boolean namesLate) {
        this.twins = twins;
        this.view = view;
        this.engines = engines;
        this.namesLate = namesLate;
        this.rules = new Moves(view.machine());
        this.moves = rules.all();
        twins.origin.words.copyTo(state());
        this.seats = new Seats(twins, state());
        this.rehearsal = new Rehearsal(twins, state(), seats, engines.get());
        this.comparison = new Comparison(twins, state(), seats, rehearsal);
        this.idleJoins = new IdleJoins(twins, seats, rehearsal, view.machine());
    }

    void tell(Consumer<Edge> newListener) {
        listener = newListener;
    }

    void onDisagreement(Consumer<List<Trial>> trials) {
        comparison.onDisagreement = trials;
    }

    @Override
    public int fire(int move) {
        if (!rules.isAllowed(moves.get(move))) {
            return Label.NOT_ALLOWED;
        }
        int seat = moves.get(move).pid();
        return seats.isNameless(seat) ? fireNameless(move, seat) : fireNamed(move, seat);
    }

    private int fireNameless(int move, int seat) {
        int stage = seats.stage(seat);
        int firstPid = twins.familyOf(seat).get(0);
        Trial first = rehearsal.as(firstPid, twins.stages.get(stage).get(0), move, seat, choices);
        Stages.Answer answer = comparison.of(first, move, seat);
        if (answer.next() == Stages.NONE) {
            seats.name(seat, anyOf(seats.freeNames(seat)));
            return flagsForNaming(move);
        }
        footprint = new Footprint(first.sharedAccesses(twins));
        int flags = adopt(first, move, seat, answer.conflictsWithPrologue());
        seats.setStage(
                seat, answer.next(), view.machine().stateOf(seat) == ProcessState.FINISHED, answer.holdsNewObjects());
        return flags;
    }

    private int fireNamed(int move, int seat) {
        Trial trial = rehearsal.ofNamed(move, seat, choices);
        if (!trial.isVoid()) {
            footprint = trial.footprint;
            return adopt(trial, move, seat, trial.conflictsWithPrologue);
        }
        if (namesLate && trial.onlyJoins && seat == Prologue.MAIN) {
            return joinOneThatHasEnded(trial);
        }
        seats.name(anyOf(seats.nameless(trial.needs)), trial.needs);
        return flagsForNaming(move);
    }

    /**
     * Nobody can tell whether main has begun to wait, so it stays where it is until it joins a twin that has ended. While another
     * still runs, the awaited one may be that one. Then nobody may count on the join, which makes it a mishap.
     */
    private int joinOneThatHasEnded(Trial join) {
        List<Integer> ended = seats.ended(join.needs);
        boolean mayWait = ended.size() < seats.nameless(join.needs).size();
        Optional<Footprint> idle = mayWait ? idleJoins.footprintFrom(join) : Optional.empty();
        if (idle.isPresent() || (mayWait && choices.between(0, 1) == 0)) {
            footprint = idle.orElseGet(() -> idleJoins.putOff(List.of(join)));
            return Label.MISHAP;
        }
        seats.name(anyOf(ended), join.needs);
        int flags = fireNamed(Prologue.MAIN, Prologue.MAIN);
        return mayWait ? (flags & ~Label.OWED) | Label.MISHAP : flags;
    }

    /** If main is about to join a twin that need not have ended, this lets it be such a one, and main fall asleep. */
    void letMainWait() {
        if (namesLate && rules.isAllowed(Move.step(Prologue.MAIN))) {
            Trial join = rehearsal.ofNamed(Prologue.MAIN, Prologue.MAIN, Choices.LOWEST);
            if (join.onlyJoins) {
                List<Integer> ended = seats.ended(join.needs);
                seats.nameless(join.needs).stream()
                        .filter(seat -> !ended.contains(seat))
                        .findFirst()
                        .ifPresent(seat -> {
                            seats.name(seat, join.needs);
                            fireNamed(Prologue.MAIN, Prologue.MAIN);
                        });
            }
        }
    }

    boolean onlyMainCanMove() {
        return moves.stream()
                .noneMatch(move -> move.pid() != Prologue.MAIN && rules.isAllowed(move) && rules.isOwed(move));
    }

    private int anyOf(List<Integer> options) {
        return options.get(options.size() == 1 ? 0 : choices.between(0, options.size() - 1));
    }

    /** A conflict is a race that the prologue hides, so the search must be made again without it. */
    private int adopt(Trial trial, int move, int seat, boolean conflictsWithPrologue) {
        seats.adopt(trial);
        listener.accept(new Edge(move, seat, trial));
        return trial.flags | (conflictsWithPrologue ? Label.HIDDEN_RACE : 0);
    }

    private int flagsForNaming(int move) {
        return Label.CHANGED | (rules.isOwed(moves.get(move)) ? Label.OWED : Label.MISHAP);
    }

    Seating seating() {
        return seats.seating();
    }

    @Override
    public Run realRun(Run run) {
        return new RealRun(twins.prologue, forked(), engines.get()).of(run);
    }

    private TwinModel forked() {
        return new TwinModel(twins, engines.get(), engines, namesLate);
    }

    @Override
    public Optional<Model> fork() {
        return Optional.of(forked());
    }

    @Override
    public Optional<Symmetry> symmetry() {
        return Optional.of(new SeatSymmetry(twins, seats.table()));
    }

    /** An answer that is remembered spares it the trials, and with them some words. */
    @Override
    public boolean touchesInFixedOrder() {
        return false;
    }

    @Override
    public Footprint takeFootprint() {
        Footprint taken = footprint;
        footprint = Footprint.NONE;
        return taken;
    }

    @Override
    public void decideBy(Choices newChoices) {
        choices = newChoices;
    }

    /** It is at the end of the prologue already. */
    @Override
    public void start() {}

    @Override
    public State state() {
        return view.model().state();
    }

    @Override
    public List<int[]> groups() {
        return view.model().groups();
    }

    @Override
    public int[] scratch() {
        return view.model().scratch();
    }

    @Override
    public int costOfState() {
        return COST_OF_TRIALS * view.model().costOfState();
    }

    @Override
    public int moveCount() {
        return moves.size();
    }

    @Override
    public int fairnessClass(int move) {
        return move;
    }

    @Override
    public boolean hasInvariants() {
        return false;
    }

    @Override
    public int judge() {
        return 0;
    }

    @Override
    public int judgeQuiet() {
        return view.model().judgeQuiet();
    }
}

package turnstile.hw;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import turnstile.isa.Program;
import turnstile.isa.options.Options;

/** One machine with a program loaded: the parts, wired to one {@link State} and one {@link Timing}. */
public final class Hardware {
    /** An array, so that an empty one costs next to nothing on every instruction. */
    HardwareObserver[] observers = {};

    private final State state;
    private final Timing timing = new Timing();
    private final Dice dice = new Dice(timing);
    private final boolean timed;
    private final Clock clock;
    private final Alarms alarms;
    private final Memory memory;
    private final Contexts contexts;
    private final InterruptController interrupts;
    private final Timer timer;
    private final Printer printer;
    private final Stacks stacks;
    private final Heap heap;
    private final Blocks blocks;
    private final Cpu cpu;
    private long samples;
    private Choices choices = Choices.LOWEST;

    /** {@code timed} is false for a search, which leaves time out and tries every order instead. */
    public Hardware(Program program, Options options, boolean timed) {
        this.timed = timed;
        int heapAndStacks = program.sharedWords() + Stacks.wordsFor(program);
        // The kernel's tables come on top, and copying a whole heap for each of them would take long.
        state = new State(heapAndStacks + heapAndStacks / 8);
        dice.seed(options.seed());
        clock = new Clock(this, timing);
        alarms = new Alarms(this, timing, program.tasks().size());
        memory = new Memory(this, program, options.memory());
        contexts = new Contexts(state, program);
        interrupts = new InterruptController(state, options.cores());
        timer = new Timer(timing, interrupts);
        printer = new Printer(state, interrupts, alarms);
        stacks = new Stacks(state, contexts, program);
        heap = new Heap(this, program);
        blocks = new Blocks(program, heap, memory);
        cpu = new Cpu(this, program);
    }

    public boolean isTimed() {
        return timed;
    }

    public State state() {
        return state;
    }

    public Timing timing() {
        return timing;
    }

    public void restoreTiming(long[][] snapshot) {
        timing.restore(snapshot);
        alarms.rebuild();
    }

    public Clock clock() {
        return clock;
    }

    public Dice dice() {
        return dice;
    }

    public Alarms alarms() {
        return alarms;
    }

    public Memory memory() {
        return memory;
    }

    public Contexts contexts() {
        return contexts;
    }

    public InterruptController interrupts() {
        return interrupts;
    }

    public Timer timer() {
        return timer;
    }

    public Printer printer() {
        return printer;
    }

    public Stacks stacks() {
        return stacks;
    }

    public Blocks blocks() {
        return blocks;
    }

    public Heap heap() {
        return heap;
    }

    int chooseAmong(List<Integer> telling, IntSupplier natural) {
        samples++;
        return choices.among(telling, natural);
    }

    public long samples() {
        return samples;
    }

    public Cpu cpu() {
        return cpu;
    }

    public void decideBy(Choices newChoices) {
        choices = newChoices;
    }

    /** A value from {@code low} to {@code high}. Nobody is asked when there is only one. */
    public int choose(int low, int high) {
        return low == high ? low : choices.between(low, high);
    }

    public int chooseProcess(List<Integer> pids) {
        return pids.size() == 1 ? pids.get(0) : choices.process(pids);
    }

    public void observe(HardwareObserver observer) {
        observers = Arrays.copyOf(observers, observers.length + 1);
        observers[observers.length - 1] = observer;
    }

    public void stopObserving(HardwareObserver observer) {
        observers = Arrays.stream(observers).filter(o -> o != observer).toArray(HardwareObserver[]::new);
    }
}

package turnstile.hw;

import java.util.Arrays;
import turnstile.hw.isa.Program;

/** One machine with a program loaded: the parts, wired to one {@link State}. */
public final class Hardware {
    /** An array, so that an empty one costs next to nothing on every instruction. */
    HardwareObserver[] observers = {};

    private final State state = new State();
    private final Memory memory;
    private final Contexts contexts;
    private final InterruptController interrupts;
    private final Printer printer;
    private final Cpu cpu;
    private Choices choices = Choices.LOWEST;

    public Hardware(Program program, int cores, MemoryModel model, Supervisor supervisor) {
        memory = new Memory(this, program, model);
        contexts = new Contexts(state, program);
        interrupts = new InterruptController(state, cores);
        printer = new Printer(state, interrupts);
        cpu = new Cpu(this, program, supervisor);
    }

    public State state() {
        return state;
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

    public Printer printer() {
        return printer;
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

    public void observe(HardwareObserver observer) {
        observers = Arrays.copyOf(observers, observers.length + 1);
        observers[observers.length - 1] = observer;
    }

    public void stopObserving(HardwareObserver observer) {
        observers = Arrays.stream(observers).filter(o -> o != observer).toArray(HardwareObserver[]::new);
    }
}

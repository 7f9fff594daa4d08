package turnstile.check.reduce;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import turnstile.isa.Claim;
import turnstile.isa.ControlFlow;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Task;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;

/**
 * Shared words that only one process reads, and the places in its code where it will overwrite one before it reads it
 * again. What the word holds there is stale, as the link of a process that has left a queue is, and a search blanks it.
 *
 * <p>Blanking looks like a change, so this is not for a search that asks whether anything still changes.
 */
public final class StaleWords {
    /** Unlike 0, it is not the number of a process, which a symmetry would rename. */
    private static final int BLANK = Integer.MIN_VALUE;

    private record Word(int address, int reader, BitSet neededAt) {}

    private final Map<Integer, List<Word>> byReader = new HashMap<>();

    private final Map<Integer, Word> byAddress = new HashMap<>();

    private StaleWords() {}

    static StaleWords none() {
        return new StaleWords();
    }

    /** For a program in which no process starts afresh, as after a crash. The {@code idle} words need no blanking. */
    static StaleWords of(Program program, BitSet idle) {
        List<BitSet> codes = new ArrayList<>();
        List<BitSet> reads = new ArrayList<>();
        for (Task task : program.tasks()) {
            BitSet code = program.reachableFrom(task.entry());
            codes.add(code);
            reads.add(wordsReadIn(program, code));
        }
        BitSet seenByOthers = seenByOthers(program, reads);
        StaleWords stale = new StaleWords();
        ControlFlow flow = new ControlFlow(program);
        for (int pid = 0; pid < codes.size(); pid++) {
            BitSet own = wordsOverwrittenIn(program, codes.get(pid));
            own.and(reads.get(pid));
            own.andNot(seenByOthers);
            own.andNot(idle);
            for (int word = own.nextSetBit(0); word >= 0; word = own.nextSetBit(word + 1)) {
                stale.add(new Word(word, pid, whereNeeded(word, program, codes.get(pid), flow)));
            }
        }
        return stale;
    }

    /** The words that a second process, a claim or the kernel reads. */
    private static BitSet seenByOthers(Program program, List<BitSet> readByEachTask) {
        BitSet read = new BitSet();
        BitSet seen = new BitSet();
        for (BitSet words : readByEachTask) {
            BitSet again = (BitSet) words.clone();
            again.and(read);
            seen.or(again);
            read.or(words);
        }
        for (Claim claim : program.claims()) {
            seen.or(wordsReadIn(program, program.reachableFrom(claim.entry())));
        }
        for (Instruction in : program.code()) {
            // The kernel may look at such a word while its caller sleeps.
            if (in.opcode == Opcode.TRAP) {
                addWordsRead(in, seen);
            }
        }
        return seen;
    }

    private void add(Word word) {
        byAddress.put(word.address, word);
        byReader.computeIfAbsent(word.reader, any -> new ArrayList<>()).add(word);
    }

    /** Works backwards from each read as far as a store. */
    private static BitSet whereNeeded(int word, Program program, BitSet code, ControlFlow flow) {
        BitSet needed = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        for (int pc = code.nextSetBit(0); pc >= 0; pc = code.nextSetBit(pc + 1)) {
            if (reads(program.code().get(pc), word)) {
                open.push(pc);
            }
        }
        while (!open.isEmpty()) {
            int pc = open.pop();
            if (!needed.get(pc) && overwritten(program.code().get(pc)) != word) {
                needed.set(pc);
                open.addAll(flow.before(pc));
            }
        }
        return needed;
    }

    private static BitSet wordsReadIn(Program program, BitSet code) {
        BitSet words = new BitSet();
        for (int pc = code.nextSetBit(0); pc >= 0; pc = code.nextSetBit(pc + 1)) {
            addWordsRead(program.code().get(pc), words);
        }
        return words;
    }

    private static BitSet wordsOverwrittenIn(Program program, BitSet code) {
        BitSet words = new BitSet();
        for (int pc = code.nextSetBit(0); pc >= 0; pc = code.nextSetBit(pc + 1)) {
            int word = overwritten(program.code().get(pc));
            if (word >= 0) {
                words.set(word);
            }
        }
        return words;
    }

    private static boolean reads(Instruction in, int word) {
        BitSet words = new BitSet();
        addWordsRead(in, words);
        return words.get(word);
    }

    /** Every shared operand counts, with all that its index may reach, except the target of a MOVE. */
    private static void addWordsRead(Instruction in, BitSet words) {
        for (int i = in.opcode == Opcode.MOVE ? 1 : 0; i < in.operands().size(); i++) {
            Operand operand = in.operands().get(i);
            if (operand.isShared()) {
                words.set(operand.value(), operand.value() + operand.length());
            }
        }
    }

    /** The word that the instruction is sure to replace without looking at it, or -1. */
    private static int overwritten(Instruction in) {
        return in.opcode == Opcode.MOVE && in.a.isShared() && !in.a.isIndexed() && !in.b.isShared() ? in.a.value() : -1;
    }

    boolean isEmpty() {
        return byReader.isEmpty();
    }

    /** Returns what is to be done after each step of a process on this machine. */
    public IntConsumer blanker(Machine machine) {
        if (isEmpty()) {
            return pid -> {};
        }
        // What another process stores in a stale word is stale too.
        List<Word> written = new ArrayList<>();
        machine.observeClosely(new MachineObserver() {
            @Override
            public void wrote(int pid, int address, int before, int after) {
                if (byAddress.containsKey(address)) {
                    written.add(byAddress.get(address));
                }
            }
        });
        return pid -> {
            blankIfStale(machine, byReader.getOrDefault(pid, List.of()));
            blankIfStale(machine, written);
            written.clear();
        };
    }

    private static void blankIfStale(Machine machine, List<Word> words) {
        for (Word word : words) {
            if (!word.neededAt.get(machine.process(word.reader).pc())) {
                machine.memory().cells().set(word.address, 0, BLANK);
            }
        }
    }
}

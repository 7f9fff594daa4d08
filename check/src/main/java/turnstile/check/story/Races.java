package turnstile.check.story;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import turnstile.check.story.Recording.Occurrence;
import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.options.MemoryModel;
import turnstile.isa.source.Position;
import turnstile.isa.source.Words;
import turnstile.sim.record.Event;
import turnstile.sim.record.Step;
import turnstile.sim.watch.CodeAhead;

/** Looks through a run for the classic causes: the overwritten write, the stale test, the lost wakeup. */
final class Races {
    /** More than these would make no readable sentence. */
    private static final int MOST_TESTS = 3;

    private final Recording recording;
    private final Program program;
    private final List<Occurrence> all;

    Races(Recording recording) {
        this.recording = recording;
        this.program = recording.program();
        this.all = recording.occurrences();
    }

    /** A read that did not see another process's write, or saw garbage, because the memory model is weak. */
    Optional<String> weakRead() {
        Map<Integer, Deque<Occurrence>> pending = new HashMap<>();
        String found = null;
        for (Occurrence at : all) {
            if (at.is(Event.Kind.BUFFERED)) {
                pending.computeIfAbsent(at.pid(), pid -> new ArrayDeque<>()).add(at);
            } else if (at.is(Event.Kind.ARRIVED)) {
                pending.getOrDefault(at.pid(), new ArrayDeque<>()).poll();
            } else if (at.is(Event.Kind.READ)) {
                found = missedStore(at, pending).map(store -> missed(at, store)).orElse(found);
            }
        }
        return Optional.ofNullable(found);
    }

    private static Optional<Occurrence> missedStore(Occurrence read, Map<Integer, Deque<Occurrence>> pending) {
        return pending.values().stream()
                .flatMap(Deque::stream)
                .filter(store -> store.pid() != read.pid() && store.subject() == read.subject())
                .filter(store -> store.event().after() != read.event().after()
                        || read.event().after() != read.event().before())
                .findFirst();
    }

    private String missed(Occurrence read, Occurrence store) {
        boolean tso = recording.machine().options().memory() == MemoryModel.TSO;
        return did(read, "read") + ", while " + name(store) + "'s "
                + store.event().assignment(program) + " from " + when(store)
                + (tso ? " was still in its store buffer." : " was half written: such a read may return anything.");
    }

    /** A process read a word, another wrote it, and the first then wrote it without looking again. */
    Optional<String> lostUpdate() {
        Map<List<Integer>, Occurrence> lastRead = new HashMap<>();
        Map<Integer, Occurrence> lastWrite = new HashMap<>();
        for (Occurrence at : all) {
            if (at.is(Event.Kind.READ)) {
                lastRead.put(List.of(at.pid(), at.subject()), at);
            } else if (at.event().isWrite()) {
                Occurrence read = lastRead.remove(List.of(at.pid(), at.subject()));
                Occurrence write = lastWrite.put(at.subject(), at);
                if (read != null
                        && write != null
                        && write.pid() != at.pid()
                        && write.index() > read.index()
                        && write.event().after() != read.event().after()) {
                    return Optional.of(did(read, "read") + ". " + did(write, "wrote") + ", but " + name(at)
                            + " went on with the old value and overwrote that at " + when(at) + ".");
                }
            }
        }
        return Optional.empty();
    }

    /** A write that another process replaced before anybody had read it. */
    Optional<String> unreadWrite() {
        Map<Integer, Occurrence> unread = new HashMap<>();
        for (Occurrence at : all) {
            if (at.is(Event.Kind.READ)) {
                unread.remove(at.subject());
            } else if (at.event().isWrite()) {
                Occurrence lost = unread.put(at.subject(), at);
                if (lost != null
                        && lost.pid() != at.pid()
                        && lost.event().after() != at.event().after()) {
                    return Optional.of(name(lost) + "'s " + lost.event().assignment(program) + " from " + when(lost)
                            + " was overwritten by " + name(at) + " at " + when(at) + ", before anybody had read it.");
                }
            }
        }
        return Optional.empty();
    }

    /** One of these processes read a word, and another changed it before the reader's next step. */
    Optional<String> staleTest(List<Integer> readers) {
        Map<List<Integer>, Occurrence> lastRead = new HashMap<>();
        String overtaken = null;
        String outdated = null;
        for (Occurrence at : all) {
            if (at.is(Event.Kind.READ)) {
                lastRead.put(List.of(at.pid(), at.subject()), at);
            }
            for (int reader : at.event().isWrite() && !at.event().changesNothing() ? readers : List.<Integer>of()) {
                Occurrence read = lastRead.remove(List.of(reader, at.subject()));
                if (read != null && reader != at.pid()) {
                    String text = did(read, "read") + " and acted on that, although " + name(at) + " made it "
                            + program.variableAt(at.subject()).show(at.event().after()) + " at " + when(at) + ".";
                    outdated = text;
                    overtaken = last(other -> other.pid() == reader && other.index() < at.index())
                                    .filter(read::equals)
                                    .isPresent()
                            ? text
                            : overtaken;
                }
            }
        }
        return Optional.ofNullable(overtaken != null ? overtaken : outdated);
    }

    /** Two processes read a word on the same line, and the first had not yet changed it when the second failed. */
    Optional<String> sameTest(int pid) {
        List<Step> steps = recording.steps();
        return last(at ->
                        at.pid() == pid && at.is(Event.Kind.READ) && !at.step().equals(steps.get(steps.size() - 1)))
                .flatMap(mine -> last(at -> at.subject() == mine.subject()
                                && (at.event().isWrite() || (at.is(Event.Kind.READ) && at.pid() != pid)))
                        .filter(theirs -> theirs.is(Event.Kind.READ)
                                && theirs.index() < mine.index()
                                && positionOf(theirs).sameLine(positionOf(mine)))
                        .map(theirs -> did(theirs, "read") + " and went on, and so did " + name(mine) + " at "
                                + when(mine) + ", because nobody had changed it yet."));
    }

    /** While the sleeper slept, others came to an {@code if} that guards its wakeup, and read something that said no. */
    Optional<String> skippedWakeup(int sleeper) {
        int queue = recording.machine().process(sleeper).sleepsOn();
        List<Position> guarded = program.code().stream()
                .filter(in -> CodeAhead.wakes(in, queue))
                .map(Instruction::position)
                .filter(position -> Statements.at(position).matches("if\\b.*"))
                .toList();
        int since = last(at -> at.is(Event.Kind.WOKE) || (at.pid() == sleeper && at.is(Event.Kind.SLEPT)))
                .map(Occurrence::index)
                .orElse(all.size());
        List<Occurrence> tests = all.stream()
                .skip(since)
                .filter(at -> at.is(Event.Kind.READ) && guarded.stream().anyMatch(positionOf(at)::sameLine))
                .filter(this::hasMovedOn)
                .toList();
        if (tests.isEmpty() || tests.size() > MOST_TESTS) {
            return Optional.empty();
        }
        return Optional.of("The wakeup at " + Statements.place(program, positionOf(tests.get(0))) + " was passed over: "
                + Words.list(tests.stream().map(at -> did(at, "read")).toList()) + ".");
    }

    private boolean hasMovedOn(Occurrence at) {
        return recording.machine().stateOf(at.pid()).isTerminated()
                || !recording.machine().position(at.pid()).sameLine(positionOf(at));
    }

    private Position positionOf(Occurrence read) {
        return program.code().get(read.step().pc()).position();
    }

    /** A process that was woken, and found that things had changed again before it ran. */
    Optional<String> overtakenAfterWaking(int pid) {
        return last(at -> at.is(Event.Kind.WOKE)
                        && at.event().after() == pid
                        && program.objects().get(at.subject()).kind().isQueue())
                .map(woke -> name(woke) + " woke " + recording.name(pid) + " at " + when(woke)
                        + ", but a wakeup does not promise that what " + recording.name(pid)
                        + " waited for is true when it runs.");
    }

    /** A wakeup that came after the sleeper had decided to sleep, but before it slept. */
    Optional<String> lostWakeup(int sleeper) {
        Optional<Occurrence> slept = last(at -> at.pid() == sleeper && at.is(Event.Kind.SLEPT));
        if (slept.isEmpty()) {
            return Optional.empty();
        }
        Occurrence sleep = slept.get();
        Optional<Occurrence> test =
                last(at -> at.pid() == sleeper && at.is(Event.Kind.READ) && at.index() < sleep.index());
        int since = test.map(Occurrence::index).orElse(-1);
        return last(at -> (at.is(Event.Kind.NO_SLEEPER) || at.is(Event.Kind.LOST_UP))
                        && at.subject() == sleep.subject()
                        && at.index() > since
                        && at.index() < sleep.index())
                .map(wakeup -> lost(wakeup, test, sleep));
    }

    private String lost(Occurrence wakeup, Optional<Occurrence> test, Occurrence sleep) {
        if (wakeup.is(Event.Kind.LOST_UP)) {
            return name(wakeup) + "'s up at " + when(wakeup) + " was lost: the binary semaphore "
                    + program.objectName(wakeup.subject()) + " was 1 already.";
        }
        String decided = test.map(
                        read -> " had read " + read.event().assignment(program) + " at " + when(read) + " but")
                .orElse("");
        return name(wakeup) + "'s wakeup at " + when(wakeup) + " found no sleeper and was lost: " + name(sleep)
                + decided + " did not fall asleep until " + when(sleep) + ".";
    }

    Optional<String> spuriousWakeup() {
        return last(at -> at.is(Event.Kind.SPURIOUS))
                .map(at -> name(at) + " woke for no reason at " + when(at) + ", as a wait on a condition may.");
    }

    /** As in {@code flag[1] = true (set by P1 at step 2)}. */
    String withOrigin(Event read) {
        return read.assignment(program)
                + last(at -> at.event().isWrite() && !at.event().changesNothing() && at.subject() == read.subject())
                        .filter(at -> at.event().after() == read.after())
                        .map(at -> " (set by " + name(at) + " at " + when(at) + ")")
                        .orElse("");
    }

    Optional<Occurrence> last(Predicate<Occurrence> wanted) {
        for (int i = all.size() - 1; i >= 0; i--) {
            if (wanted.test(all.get(i))) {
                return Optional.of(all.get(i));
            }
        }
        return Optional.empty();
    }

    private String did(Occurrence at, String verb) {
        return name(at) + " " + verb + " " + at.event().assignment(program) + " at " + when(at);
    }

    private String name(Occurrence at) {
        return recording.name(at.pid());
    }

    private String when(Occurrence at) {
        return recording.when(at.step());
    }
}

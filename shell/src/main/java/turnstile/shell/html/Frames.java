package turnstile.shell.html;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.Variable;
import turnstile.isa.source.Names;
import turnstile.isa.source.SourceFile;
import turnstile.kernel.Pcb;
import turnstile.lang.outline.Excerpts;
import turnstile.shell.report.Json;
import turnstile.sim.Action;
import turnstile.sim.Machine;
import turnstile.sim.Simulation;
import turnstile.sim.record.Event;
import turnstile.sim.record.JavaNames;
import turnstile.sim.record.Recorder;
import turnstile.sim.record.Step;
import turnstile.sim.trace.Replay;
import turnstile.sim.trace.Trace;
import turnstile.sim.watch.SemaphoreHolders;
import turnstile.sim.watch.SpinWatch;

/** Replays a trace and notes, for each step, what it did and what has changed since the step before. */
final class Frames {
    /** A longer run shows its end. */
    static final int MOST_STEPS = 20_000;

    private static final int MOST_WORDS = 400;

    private static final int SHORT_LIST = 30;
    private final List<SourceFile> files;
    private final SemaphoreHolders holders = new SemaphoreHolders();
    private final Deque<JsonObject> steps = new ArrayDeque<>();
    /** What the views show after the last step, and before the first one that is kept. */
    private final Map<String, JsonElement> latest = new HashMap<>();

    private final JsonObject first = new JsonObject();
    /** For each view of an element, the name of its array; and the arrays in which something has ever been. */
    private final Map<String, String> arrays = new HashMap<>();

    private final Set<String> usedArrays = new HashSet<>();

    private final BitSet spun = new BitSet();
    /** Of a Java program, the slots that a thread takes in this run. Only they get a lane. */
    private final List<Integer> lanes;

    private Simulation simulation;
    private long count;
    private boolean skipped;
    private boolean skipping;

    private Frames(Trace trace, List<SourceFile> files) {
        this.files = files;
        this.simulation = trace.start();
        this.lanes = trace.program().hasHeap()
                ? Replay.verified(trace, any -> {}).machine().usedPids().boxed().toList()
                : List.of();
    }

    /** {@code files} are the sources, to which the steps refer by index. */
    static JsonObject of(Trace trace, List<SourceFile> files) {
        Trace named = JavaNames.giveTo(trace);
        return new Frames(named, files).replay(named);
    }

    private JsonObject replay(Trace trace) {
        watch();
        changes().asMap().forEach(first::add);
        Recorder recorder = new Recorder(simulation, this::add);
        long cycleStart = -1;
        for (int i = 0, number = 0; i < trace.actions().size(); i++) {
            cycleStart = i == trace.cycleStart() ? count : cycleStart;
            Action action = trace.actions().get(i);
            skipEarlyPart(action, recorder);
            Simulation after = recorder.apply(action, action instanceof Action.Settle ? number : ++number);
            if (after != simulation) {
                simulation = after;
                watch();
            }
        }
        dropUnusedArrays();
        JsonObject json = new JsonObject();
        json.add("processes", Json.strings(shownPids().map(program()::taskName).toList()));
        json.add("first", first);
        json.add("steps", Json.array(steps, step -> step));
        json.addProperty("cycleStart", cycleStart < 0 ? -1 : Math.max(0, cycleStart - (count - steps.size())));
        json.addProperty("whole", count == steps.size() && !skipped);
        return json;
    }

    /** Where the list is long, arrays that are empty throughout would push out of sight what matters. */
    private void dropUnusedArrays() {
        if (first.size() > SHORT_LIST) {
            first.keySet().removeIf(key -> arrays.containsKey(key) && !usedArrays.contains(arrays.get(key)));
        }
    }

    private void noteElement(String key, String array, boolean empty) {
        arrays.put(key, array);
        if (!empty) {
            usedArrays.add(array);
        }
    }

    /** Taking the views after each of millions of steps would be slow, and only the last ones are kept. */
    private void skipEarlyPart(Action action, Recorder recorder) {
        if (action instanceof Action.RunUntil run && run.cycle() - simulation.now() > 10L * MOST_STEPS) {
            long end =
                    new Action.RunUntil(run.cycle()).applyTo(simulation.copy()).now();
            if (end - simulation.now() > 10L * MOST_STEPS) {
                skipped = skipping = true;
                recorder.apply(new Action.RunUntil(end - 10L * MOST_STEPS), 0);
                skipping = false;
            }
        }
    }

    private void watch() {
        holders.attach(simulation.machine());
        new SpinWatch(simulation.machine(), (pid, cycles, address) -> spun.set(pid));
    }

    private Program program() {
        return simulation.program();
    }

    private Stream<Integer> shownPids() {
        return lanes.isEmpty() ? IntStream.range(0, program().tasks().size()).boxed() : lanes.stream();
    }

    private JsonPrimitive laneOf(int pid) {
        return new JsonPrimitive(lanes.isEmpty() ? pid : lanes.indexOf(pid));
    }

    private void add(Step step) {
        if (skipping || (program().hasHeap() && step.events().isEmpty())) {
            return;
        }
        JsonObject json = new JsonObject();
        json.addProperty("n", step.number());
        json.add("p", laneOf(step.pid()));
        json.addProperty(
                "text",
                step.events().stream()
                        .map(event -> event.describe(program()))
                        .distinct()
                        .collect(Collectors.joining(", ")));
        if (step.pc() != Step.NO_CODE) {
            json.addProperty("code", Excerpts.at(program().code().get(step.pc()).position()));
        }
        json.addProperty("look", step.isIdle());
        json.addProperty("spin", step.pid() != Pcb.NOBODY && spun.get(step.pid()));
        spun.clear();
        json.add(
                "woke",
                Json.array(
                        step.events().stream()
                                .filter(event -> event.kind() == Event.Kind.WOKE)
                                .toList(),
                        event -> laneOf(event.after())));
        json.add("set", changes());
        steps.add(json);
        if (++count > MOST_STEPS) {
            steps.remove().getAsJsonObject("set").asMap().forEach(first::add);
        }
    }

    private JsonObject changes() {
        Machine machine = simulation.machine();
        JsonObject changed = new JsonObject();
        BiConsumer<String, JsonElement> note = (key, value) -> {
            if (!value.equals(latest.put(key, value))) {
                changed.add(key, value);
            }
        };
        shownPids().forEach(pid -> note.accept("p:" + laneOf(pid), process(machine, pid)));
        for (int address = 0; address < Math.min(program().sharedWords(), MOST_WORDS); address++) {
            Variable variable = program().variableAt(address);
            if (!variable.isBookkeeping()) {
                String key = "v:" + variable.nameAt(address);
                note.accept(key, new JsonPrimitive(variable.show(machine.word(address))));
                if (variable.array()) {
                    noteElement(key, variable.name(), machine.word(address) == 0);
                }
            }
        }
        for (int object : shownObjects()) {
            KernelObject declared = program().objects().get(object);
            String key = "o:" + declared.fullName();
            note.accept(key, object(machine, object));
            if (declared.element() != KernelObject.SINGLE) {
                noteElement(key, declared.name(), isEmpty(machine, object));
            }
        }
        return changed;
    }

    private int[] shownObjects() {
        return IntStream.range(0, program().objects().size())
                .filter(object ->
                        !JavaNames.isSpare(program(), program().objects().get(object)))
                .limit(MOST_WORDS)
                .toArray();
    }

    /** Whether a kernel object has no count, holder or sleeper to show. */
    private boolean isEmpty(Machine machine, int object) {
        return !program().objects().get(object).kind().isSemaphore()
                && machine.owner(object) == Pcb.NOBODY
                && machine.sleepers(object).isEmpty();
    }

    /** The state, file, line, and whether it is inside the critical region. */
    private JsonArray process(Machine machine, int pid) {
        JsonArray json = new JsonArray();
        json.add(Names.of(machine.stateOf(pid)));
        json.add(files.indexOf(machine.position(pid).file()));
        json.add(machine.position(pid).line());
        json.add(machine.regions().isInside(pid));
        return json;
    }

    /** A semaphore's count, the sleepers, and the holders. */
    private JsonArray object(Machine machine, int object) {
        KernelObject.Kind kind = program().objects().get(object).kind();
        JsonArray json = new JsonArray();
        json.add(kind.isSemaphore() ? String.valueOf(machine.count(object)) : "");
        json.add(Json.array(machine.sleepers(object), this::laneOf));
        json.add(Json.array(
                kind.isMutex() || !machine.sleepers(object).isEmpty() ? holders.of(machine, object) : List.of(),
                this::laneOf));
        return json;
    }
}

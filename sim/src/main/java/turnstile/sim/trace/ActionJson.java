package turnstile.sim.trace;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.List;
import turnstile.isa.Interrupt;
import turnstile.isa.KernelObject;
import turnstile.isa.Program;
import turnstile.isa.SystemCall;
import turnstile.isa.options.MachineOption;
import turnstile.isa.options.Options;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Move;

/** An {@link Action} in a trace file: an array of a verb and its arguments, with tasks and objects by number. */
final class ActionJson {
    private int tasks;
    private int objects;
    private final int words;

    /** Reads actions for this program, and follows the tasks and objects that they add to it. */
    ActionJson(Program program) {
        tasks = program.tasks().size();
        objects = program.objects().size();
        words = program.sharedWords();
    }

    static JsonArray write(Action action) {
        if (action instanceof Action.Take take) {
            Move move = take.move();
            JsonArray json = array(Names.of(move.kind()), move.pid());
            if (move.kind() == Move.Kind.INTERRUPT) {
                json.add(move.victim());
            }
            take.choices().forEach(json::add);
            return json;
        } else if (action instanceof Action.Execute execute) {
            return array("execute", execute.pid());
        } else if (action instanceof Action.RunUntil run) {
            return array("run", run.cycle());
        } else if (action instanceof Action.Configure set) {
            JsonArray json = array("set");
            set.changes()
                    .given()
                    .forEach(option ->
                            json.addAll(array(option.name(), set.changes().spell(option))));
            return json;
        } else if (action instanceof Action.Spawn spawn) {
            return array("spawn", spawn.name(), spawn.like(), spawn.priority());
        } else if (action instanceof Action.Create create) {
            KernelObject object = create.object();
            return array("create", object.name(), Names.of(object.kind()), object.weak() ? 1 : 0, object.value());
        } else if (action instanceof Action.Renice renice) {
            return array("renice", renice.pid(), renice.priority());
        } else if (action instanceof Action.Raise raise) {
            return array("raise", Names.of(raise.interrupt()), raise.core());
        } else if (action instanceof Action.Operate operate) {
            return array("call", operate.pid(), Names.of(operate.call()), operate.object());
        } else if (action instanceof Action.Store store) {
            return array("store", store.address(), store.value());
        } else if (action instanceof Action.Settle) {
            return array("settle");
        }
        throw new IllegalArgumentException("no format for " + action);
    }

    private static JsonArray array(Object... parts) {
        JsonArray json = new JsonArray();
        for (Object part : parts) {
            json.add(part instanceof Number number ? new JsonPrimitive(number) : new JsonPrimitive(part.toString()));
        }
        return json;
    }

    Action read(JsonArray json) {
        String verb = text(json, 0);
        return switch (verb) {
            case "settle" -> new Action.Settle();
            case "execute" -> new Action.Execute(number(json, 1, 0, tasks));
            case "run" -> new Action.RunUntil(json.get(1).getAsLong());
            case "set" -> configure(json);
            case "spawn" ->
                new Action.Spawn(
                        text(json, 1), number(json, 2, 0, tasks++), json.get(3).getAsInt());
            case "create" -> create(json);
            case "renice" ->
                new Action.Renice(number(json, 1, 0, tasks), json.get(2).getAsInt());
            case "raise" ->
                new Action.Raise(
                        Names.parse(Interrupt.class, "interrupt", text(json, 1)),
                        json.get(2).getAsInt());
            case "call" ->
                new Action.Operate(
                        number(json, 1, Pcb.NOBODY, tasks),
                        Names.parse(SystemCall.class, "call", text(json, 2)),
                        number(json, 3, 0, objects));
            case "store" ->
                new Action.Store(number(json, 1, 0, words), json.get(2).getAsInt());
            default -> take(Names.parse(Move.Kind.class, "action", verb), json);
        };
    }

    private static Action configure(JsonArray json) {
        Options changes = Options.NONE;
        for (int i = 1; i < json.size(); i += 2) {
            changes = changes.parse(MachineOption.named(text(json, i)), text(json, i + 1));
        }
        return new Action.Configure(changes);
    }

    private Action create(JsonArray json) {
        objects++;
        KernelObject.Kind kind = Names.parse(KernelObject.Kind.class, "kind of object", text(json, 2));
        return new Action.Create(new KernelObject(
                text(json, 1),
                KernelObject.SINGLE,
                kind,
                json.get(3).getAsInt() != 0,
                json.get(4).getAsInt()));
    }

    private Action take(Move.Kind kind, JsonArray json) {
        int pid = kind == Move.Kind.PRINTER ? Pcb.NOBODY : number(json, 1, 0, tasks);
        boolean interrupt = kind == Move.Kind.INTERRUPT;
        int victim = interrupt ? number(json, 2, Pcb.NOBODY, tasks) : Pcb.NOBODY;
        List<Integer> choices = json.asList().stream()
                .skip(interrupt ? 3 : 2)
                .map(JsonElement::getAsInt)
                .toList();
        return new Action.Take(new Move(kind, pid, victim), choices);
    }

    private static String text(JsonArray json, int index) {
        return json.get(index).getAsString();
    }

    private static int number(JsonArray json, int index, int from, int below) {
        int number = json.get(index).getAsInt();
        if (number < from || number >= below) {
            throw new InputException("the action " + json + " names something that the program does not have");
        }
        return number;
    }
}

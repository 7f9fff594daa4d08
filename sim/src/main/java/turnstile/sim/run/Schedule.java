package turnstile.sim.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.kernel.Pcb;
import turnstile.sim.Action;
import turnstile.sim.Move;

/**
 * The text of {@code --schedule}: moves separated by spaces or commas.
 *
 * <pre>
 * P0         one step of P0             P0*3      three
 * P0?1       a step that chooses 1      x=1       a store by hand
 * drain:P0   kill:P0   wake:P0          done:printer   irq:timer   irq:timer@P0
 * </pre>
 */
public final class Schedule {
    private static final Pattern MOVE =
            Pattern.compile("(?:(\\w+):)?([^*?=:@]+)(?:@([^*?]+))?((?:\\?-?\\d{1,9})*)(?:\\*(\\d{1,9}))?");
    private static final Pattern STORE = Pattern.compile("([^=]+)=(-?\\d{1,9}|true|false)");

    private Schedule() {}

    public static List<Action> parse(String text, Program program) {
        List<Action> actions = new ArrayList<>();
        for (String word : text.strip().replaceAll("\\s*\\*\\s*", "*").split("[\\s,]+", -1)) {
            Matcher store = STORE.matcher(word);
            Matcher move = MOVE.matcher(word);
            if (store.matches()) {
                actions.add(new Action.Store(program.addressOf(store.group(1)), value(store.group(2))));
            } else if (move.matches()) {
                int times = move.group(5) == null ? 1 : Integer.parseInt(move.group(5));
                if (actions.size() + times > Limits.TRACE_STEPS) {
                    throw new InputException("a schedule has at most " + Limits.TRACE_STEPS + " steps");
                }
                List<Integer> choices = Arrays.stream(move.group(4).split("\\?", -1))
                        .skip(1)
                        .map(Integer::valueOf)
                        .toList();
                actions.addAll(Collections.nCopies(
                        times, new Action.Take(move(move.group(1), move.group(2), move.group(3), program), choices)));
            } else if (!word.isEmpty()) {
                throw new InputException("'" + word + "' is no move. A schedule looks like \"P0 P1*3\"");
            }
        }
        return actions;
    }

    /** A move as {@link #parse} reads it. */
    public static String spell(Action.Take take, Program program) {
        Move move = take.move();
        String name = move.pid() == Pcb.NOBODY ? "printer" : program.taskName(move.pid());
        String verb = switch (move.kind()) {
            case STEP -> "";
            case DRAIN -> "drain:";
            case CRASH -> "kill:";
            case SPURIOUS -> "wake:";
            case PRINTER -> "done:";
            case INTERRUPT -> "irq:";
        };
        return verb
                + name
                + (move.victim() == Pcb.NOBODY ? "" : "@" + program.taskName(move.victim()))
                + take.choices().stream().map(choice -> "?" + choice).collect(Collectors.joining());
    }

    private static int value(String text) {
        return text.equals("true") ? 1 : text.equals("false") ? 0 : Integer.parseInt(text);
    }

    private static Move move(@Nullable String verb, String name, @Nullable String victim, Program program) {
        if (verb == null) {
            return Move.step(program.pidOf(name));
        }
        return switch (verb.toLowerCase(Locale.ROOT)) {
            case "drain" -> Move.of(Move.Kind.DRAIN, program.pidOf(name));
            case "kill" -> Move.of(Move.Kind.CRASH, program.pidOf(name));
            case "wake" -> Move.of(Move.Kind.SPURIOUS, program.pidOf(name));
            case "done" -> Move.of(Move.Kind.PRINTER, Pcb.NOBODY);
            case "irq" ->
                new Move(Move.Kind.INTERRUPT, program.pidOf(name), victim == null ? Pcb.NOBODY : program.pidOf(victim));
            default -> throw new InputException("unknown move '" + verb + ":' (known: drain, kill, wake, irq, done)");
        };
    }
}

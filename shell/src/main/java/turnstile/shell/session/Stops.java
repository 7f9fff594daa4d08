package turnstile.shell.session;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.InputException;
import turnstile.sim.Machine;

/** Breakpoints and watchpoints. */
final class Stops {
    private final Set<String> breakpoints = new LinkedHashSet<>();
    private final Set<Integer> watched = new LinkedHashSet<>();

    /** A line of the main file, {@code file:line}, or {@code critical}. */
    void addBreakpoint(String place, Program program) {
        InputException.require(
                !addresses(place, program).isEmpty(), "there is no code at " + place + "; 'source' shows the lines");
        breakpoints.add(place);
    }

    void addWatch(int address) {
        watched.add(address);
    }

    void forgetWatches() {
        watched.clear();
    }

    void clear() {
        breakpoints.clear();
        watched.clear();
    }

    List<String> describe(Program program) {
        return Stream.concat(
                        breakpoints.stream().map(place -> "break " + place),
                        watched.stream().map(address -> "watch " + program.wordName(address)))
                .toList();
    }

    boolean isEmpty() {
        return breakpoints.isEmpty() && watched.isEmpty();
    }

    private static BitSet addresses(String place, Program program) {
        BitSet found = new BitSet();
        for (int pc = 0; pc < program.code().size(); pc++) {
            Instruction in = program.code().get(pc);
            String here = Statements.shortPlace(program, in.position());
            found.set(
                    pc,
                    place.equalsIgnoreCase("critical")
                            ? in.opcode == Opcode.CRITICAL
                            : here.equals(place.replaceFirst("^.*/", "").replaceFirst("\\.\\w+:", ":")));
        }
        return found;
    }

    /** A test to ask after each cycle. It says why to stop, if a process has come to a breakpoint or a word has changed. */
    Supplier<Optional<String>> tester(Machine machine) {
        Program program = machine.program();
        BitSet marked = new BitSet();
        breakpoints.forEach(place -> marked.or(addresses(place, program)));
        BitSet there = new BitSet();
        Map<Integer, Integer> values = new HashMap<>();
        Supplier<Optional<String>> test = () -> {
            String why = null;
            for (int pid = 0; pid < machine.processes().size() && !marked.isEmpty(); pid++) {
                boolean isThere = marked.get(machine.currentAddress(pid));
                why = isThere && !there.get(pid)
                        ? program.taskName(pid) + " is at the breakpoint " + Views.code(program, machine.position(pid))
                        : why;
                there.set(pid, isThere);
            }
            for (int address : watched) {
                int value = machine.word(address);
                Integer before = values.put(address, value);
                why = before != null && before != value
                        ? program.wordName(address) + " changed from " + before + " to " + value
                        : why;
            }
            return Optional.ofNullable(why);
        };
        test.get().ifPresent(alreadyThere -> {});
        return test;
    }
}

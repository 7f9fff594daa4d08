package turnstile.check;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.check.search.Odometer;
import turnstile.hw.Table;
import turnstile.isa.Claim;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.options.Options;
import turnstile.sim.Claims;
import turnstile.sim.DeadValues;
import turnstile.sim.Failure;
import turnstile.sim.Machine;
import turnstile.sim.MachineObserver;
import turnstile.sim.Move;
import turnstile.sim.Moves;
import turnstile.sim.verdict.Property;

/**
 * The verdicts as the manual defines them, worked out in the plainest way: whole states in a map, and a fresh search of
 * the graph for each question. It shares the machine with the checker, and none of its search or analysis.
 */
final class Definitions {
    private record Edge(Node to, Move move, boolean changes, boolean enters, boolean accesses) {}

    private static final class Node {
        final int[] words;
        final List<Edge> edges = new ArrayList<>();
        boolean fails;
        boolean cut;

        Node(int[] words) {
            this.words = words;
        }
    }

    private final Machine machine;
    private final Moves moves;
    private final DeadValues dead;
    private final Map<List<Integer>, Node> nodes = new LinkedHashMap<>();
    private final Deque<Node> open = new ArrayDeque<>();
    private final Set<Property> violated = EnumSet.noneOf(Property.class);
    private boolean entered;

    private Definitions(Program program, Options options) {
        machine = Machine.untimed(program, options);
        moves = new Moves(machine);
        dead = new DeadValues(program);
        machine.observe(new MachineObserver() {
            @Override
            public void marked(int pid, Opcode marker) {
                entered |= marker == Opcode.CRITICAL;
            }
        });
    }

    /** The violated properties, of those that need no fairness to judge; empty if there are too many states. */
    static Optional<Set<Property>> violations(Program program, Options options, int mostStates) {
        Definitions definitions = new Definitions(program, options);
        return definitions.explore(mostStates) ? Optional.of(definitions.judge()) : Optional.empty();
    }

    private boolean explore(int mostStates) {
        withEveryChoice(machine.state().snapshot(), () -> {
            machine.memory().chooseInitialValues();
            moves.stepper().settle();
            present();
        });
        while (!open.isEmpty() && nodes.size() <= mostStates) {
            Node node = open.remove();
            node.fails = is(node, () -> Claims.checkInvariants(machine) != null);
            if (!node.fails) {
                if (Footprints.raceIn(machine).isPresent()) {
                    violated.add(Property.RACE_FREEDOM);
                }
                moves.all().stream()
                        .filter(move -> is(node, () -> moves.isAllowed(move)))
                        .forEach(move -> withEveryChoice(node.words, () -> make(node, move)));
            }
        }
        return open.isEmpty();
    }

    private void withEveryChoice(int[] words, Runnable action) {
        Odometer choices = new Odometer();
        machine.decideBy(choices);
        do {
            machine.state().restore(words);
            action.run();
        } while (choices.advance());
    }

    private void make(Node from, Move move) {
        entered = false;
        Failure failure = moves.make(move);
        if (failure != null) {
            from.fails |= failure.isViolation();
            from.cut |= !failure.isViolation();
            return;
        }
        int pc = move.kind() == Move.Kind.STEP ? moves.stepper().lastStep() : -1;
        Node to = present();
        boolean changes = machine.state().tables().stream()
                .filter(table -> table.scope() == Table.Scope.SHARED)
                .flatMapToInt(table -> IntStream.range(table.base(), table.base() + table.size()))
                .anyMatch(word -> from.words[word] != to.words[word]);
        from.edges.add(new Edge(
                to,
                move,
                changes,
                entered,
                pc >= 0 && machine.program().code().get(pc).isAccess()));
    }

    private Node present() {
        IntStream.range(0, machine.processes().size()).forEach(pid -> dead.clear(machine.contexts(), pid));
        int[] words = machine.state().snapshot();
        return nodes.computeIfAbsent(Ints.asList(words), key -> {
            open.add(new Node(words));
            return open.getLast();
        });
    }

    private boolean is(Node node, BooleanSupplier test) {
        machine.state().restore(node.words);
        return test.getAsBoolean();
    }

    private Set<Property> judge() {
        for (Node node : nodes.values()) {
            boolean quiet = !node.fails
                    && !node.cut
                    && node.edges.stream().allMatch(edge -> edge.move.kind().isMishap());
            if (node.fails
                    || (quiet
                            && is(
                                    node,
                                    () -> machine.processes().allFinished() && Claims.checkFinals(machine) != null))) {
                violated.add(Property.ASSERTIONS);
            }
            if (is(node, () -> machine.regions().overcrowded().isPresent())) {
                violated.add(Property.MUTUAL_EXCLUSION);
            }
            if (!violated.contains(Property.DEADLOCK_FREEDOM)
                    && is(node, machine.processes()::workRemains)
                    && (quiet || isDeadlocked(node))) {
                violated.add(Property.DEADLOCK_FREEDOM);
            }
        }
        for (Claim claim : machine.program().claims(Claim.Kind.POSSIBLE)) {
            if (nodes.values().stream().noneMatch(node -> is(node, () -> Claims.evaluate(machine, claim) == null))) {
                violated.add(Property.POSSIBILITY);
            }
        }
        return violated;
    }

    private boolean isDeadlocked(Node from) {
        boolean stuck = machine.processes().all().stream()
                .filter(process -> !process.task().daemon())
                .anyMatch(process -> always(from, node -> is(node, () -> machine.dependsOnWakeup(process.pid()))));
        Predicate<Node> idle = node -> is(node, machine.processes()::workRemains)
                && ordinary(node).noneMatch(edge -> edge.changes || edge.enters);
        return stuck || (always(from, idle) && isBusyForEver(from));
    }

    /** Processes that only go in and out of noncritical, and never look at anything, do not spin. */
    private boolean isBusyForEver(Node from) {
        Predicate<Node> owes = node -> is(node, moves::anyIsOwed);
        Predicate<Node> leadsToAccess =
                start -> !always(start, node -> ordinary(node).noneMatch(Edge::accesses));
        return always(from, owes) || always(from, leadsToAccess);
    }

    private static Stream<Edge> ordinary(Node node) {
        return node.edges.stream().filter(edge -> !edge.move.kind().isMishap());
    }

    /** Whether the test is true wherever a run from there comes without a mishap, and no such run fails. */
    private static boolean always(Node from, Predicate<Node> test) {
        Set<Node> seen = new HashSet<>(List.of(from));
        for (Deque<Node> ahead = new ArrayDeque<>(seen); !ahead.isEmpty(); ) {
            Node node = ahead.remove();
            if (node.fails || node.cut || !test.test(node)) {
                return false;
            }
            ordinary(node).map(Edge::to).filter(seen::add).forEach(ahead::add);
        }
        return true;
    }
}

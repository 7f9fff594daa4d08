package turnstile.sim.verdict;

import java.util.EnumSet;
import java.util.Set;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Task;
import turnstile.isa.source.Names;

/** What {@code check} can prove or refute. */
public enum Property {
    ASSERTIONS,
    MUTUAL_EXCLUSION,
    DEADLOCK_FREEDOM,
    STARVATION_FREEDOM,
    EXIT_PROGRESS,
    TERMINATION;

    public static Property parse(String name) {
        return Names.parse(Property.class, "property", name);
    }

    /** The name that users type, such as {@code mutual-exclusion}. */
    public String id() {
        return Names.of(this);
    }

    /** The properties that mean something for this program. */
    public static Set<Property> applicableTo(Program program) {
        Set<Property> applicable = EnumSet.allOf(Property.class);
        applicable.removeIf(property -> !property.appliesTo(program));
        return applicable;
    }

    private boolean appliesTo(Program program) {
        return switch (this) {
            case ASSERTIONS, DEADLOCK_FREEDOM -> true;
            case MUTUAL_EXCLUSION -> program.uses(Opcode.CRITICAL);
            case STARVATION_FREEDOM, EXIT_PROGRESS -> program.uses(Opcode.CRITICAL) && program.uses(Opcode.NONCRITICAL);
            case TERMINATION -> !program.uses(Opcode.NONCRITICAL) && allCanEnd(program);
        };
    }

    /** What a program must have for the property to apply. */
    public String precondition() {
        return switch (this) {
            case ASSERTIONS, DEADLOCK_FREEDOM -> "nothing";
            case MUTUAL_EXCLUSION -> "a critical region";
            case STARVATION_FREEDOM, EXIT_PROGRESS -> "both a critical and a noncritical region";
            case TERMINATION -> "no noncritical region, and processes that can reach their end";
        };
    }

    private static boolean allCanEnd(Program program) {
        return program.tasks().stream()
                .filter(task -> !task.daemon())
                .map(Task::entry)
                .distinct()
                .allMatch(entry -> program.reachableFrom(entry).stream()
                        .anyMatch(pc -> program.code().get(pc).opcode == Opcode.HALT));
    }
}

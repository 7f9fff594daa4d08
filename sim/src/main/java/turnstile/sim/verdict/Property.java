package turnstile.sim.verdict;

import java.util.EnumSet;
import java.util.Set;
import turnstile.isa.Claim;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.source.Names;

/** What {@code check} can prove or refute. */
public enum Property {
    ASSERTIONS,
    MUTUAL_EXCLUSION,
    RACE_FREEDOM,
    DEADLOCK_FREEDOM,
    STARVATION_FREEDOM,
    EXIT_PROGRESS,
    TERMINATION,
    POSSIBILITY;

    public static Property parse(String name) {
        return Names.parse(Property.class, "property", name);
    }

    /** Whether it says that something good happens in the end, which no single state can refute. */
    public boolean isLiveness() {
        return this == DEADLOCK_FREEDOM || this == STARVATION_FREEDOM || this == EXIT_PROGRESS || this == TERMINATION;
    }

    /** The name that users type, such as {@code mutual-exclusion}. */
    public String id() {
        return Names.of(this);
    }

    /** The properties that mean something for this program. The locks of a .turn program are made of races, so there those are left out. */
    public static Set<Property> checkedByDefault(Program program) {
        Set<Property> applicable = EnumSet.allOf(Property.class);
        applicable.removeIf(
                property -> (property == RACE_FREEDOM && !program.hasHeap()) || !property.appliesTo(program));
        return applicable;
    }

    public boolean appliesTo(Program program) {
        return switch (this) {
            case ASSERTIONS, RACE_FREEDOM, DEADLOCK_FREEDOM -> true;
            case POSSIBILITY -> !program.claims(Claim.Kind.POSSIBLE).isEmpty();
            case MUTUAL_EXCLUSION -> program.uses(Opcode.CRITICAL);
            case STARVATION_FREEDOM, EXIT_PROGRESS -> program.uses(Opcode.CRITICAL) && program.uses(Opcode.NONCRITICAL);
            case TERMINATION ->
                !program.uses(Opcode.NONCRITICAL) && !program.heap().isEndless() && allCanEnd(program);
        };
    }

    /** What a program must have for the property to apply. */
    public String precondition() {
        return switch (this) {
            case ASSERTIONS, RACE_FREEDOM, DEADLOCK_FREEDOM -> "nothing";
            case POSSIBILITY -> "a claim such as 'possible inside == 2;'";
            case MUTUAL_EXCLUSION -> "a critical region";
            case STARVATION_FREEDOM, EXIT_PROGRESS -> "both a critical and a noncritical region";
            case TERMINATION -> "no noncritical region, and processes that can reach their end";
        };
    }

    private static boolean allCanEnd(Program program) {
        return program.hasHeap()
                || program.tasks().stream().allMatch(task -> task.daemon() || program.reaches(task, Opcode.HALT));
    }
}

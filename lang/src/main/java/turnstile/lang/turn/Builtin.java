package turnstile.lang.turn;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.KernelObject;
import turnstile.isa.Role;
import turnstile.isa.SystemCall;

/**
 * A built-in operation of the language, with the role of each operand. A first role of RESULT is the value it returns.
 *
 * @param call the system call, if the kind is {@link Kind#SYSTEM_CALL}
 */
record Builtin(Kind kind, @Nullable SystemCall call, List<Role> roles) {
    /** What the compiler writes for it. All but the first are called by their own name, in lower case. */
    enum Kind {
        SYSTEM_CALL,
        WAIT,
        TEST_AND_SET,
        SWAP,
        FETCH_AND_ADD,
        COMPARE_AND_SWAP,
        STICKY_WRITE,
        MOVE,
        SHARED_SWAP,
        FENCE,
        DISABLE_INTERRUPTS,
        ENABLE_INTERRUPTS,
        WORK,
        ANY,
        MIN,
        MAX,
        PID,
        PRINT;

        private List<Role> roles() {
            return switch (this) {
                case WAIT -> List.of(Role.QUEUE, Role.MUTEX);
                case TEST_AND_SET -> List.of(Role.RESULT, Role.SHARED_WORD);
                case SWAP, FETCH_AND_ADD, STICKY_WRITE -> List.of(Role.RESULT, Role.SHARED_WORD, Role.VALUE);
                case COMPARE_AND_SWAP -> List.of(Role.RESULT, Role.SHARED_WORD, Role.VALUE, Role.VALUE);
                case MOVE, SHARED_SWAP -> List.of(Role.SHARED_WORD, Role.SHARED_WORD);
                case WORK -> List.of(Role.VALUE);
                case ANY, MIN, MAX -> List.of(Role.RESULT, Role.VALUE, Role.VALUE);
                case PID -> List.of(Role.RESULT);
                case SYSTEM_CALL, FENCE, DISABLE_INTERRUPTS, ENABLE_INTERRUPTS, PRINT -> List.of();
            };
        }
    }

    private static final Set<String> DOWN_NAMES = Set.of("wait", "P", "acquire", "sem_wait", "semWait", "semWaitB");
    private static final Set<String> UP_NAMES = Set.of("signal", "V", "release", "sem_post", "semSignal", "semSignalB");
    private static final Map<String, Builtin> BY_NAME = byName();

    private static Map<String, Builtin> byName() {
        Map<String, Builtin> all = new HashMap<>();
        for (Kind kind : EnumSet.complementOf(EnumSet.of(Kind.SYSTEM_CALL))) {
            all.put(kind.name().toLowerCase(Locale.ROOT), new Builtin(kind, null, kind.roles()));
        }
        for (SystemCall call : SystemCall.values()) {
            if (!call.isForLibrary()) {
                all.put(call.spelling(), of(call));
            }
        }
        all.put("signal", of(SystemCall.WAKEUP));
        all.put("broadcast", of(SystemCall.WAKEUP_ALL));
        all.put("lock", of(SystemCall.MUTEX_LOCK));
        all.put("unlock", of(SystemCall.MUTEX_UNLOCK));
        return Map.copyOf(all);
    }

    static Builtin of(SystemCall call) {
        return new Builtin(Kind.SYSTEM_CALL, call, call.roles());
    }

    static @Nullable Builtin named(String name) {
        return BY_NAME.get(name);
    }

    /** What a call on this kind of object means. The textbooks have many names for down and up. */
    static @Nullable Builtin named(String name, KernelObject.Kind object) {
        if (object.isSemaphore() && (DOWN_NAMES.contains(name) || UP_NAMES.contains(name))) {
            return of(DOWN_NAMES.contains(name) ? SystemCall.DOWN : SystemCall.UP);
        }
        if (object.isMutex() && (name.equals("acquire") || name.equals("release"))) {
            return of(name.equals("acquire") ? SystemCall.MUTEX_LOCK : SystemCall.MUTEX_UNLOCK);
        }
        return named(name);
    }

    /** The procs that stand in for an operation, in the order to try, if a module has none of that very name. */
    static List<String> otherNames(String name) {
        if (DOWN_NAMES.contains(name) || UP_NAMES.contains(name)) {
            return DOWN_NAMES.contains(name)
                    ? List.of("down", "lock", "mutex_lock")
                    : List.of("up", "unlock", "mutex_unlock");
        }
        return switch (name) {
            case "lock" -> List.of("mutex_lock");
            case "unlock" -> List.of("mutex_unlock");
            case "mutex_lock" -> List.of("lock");
            case "mutex_unlock" -> List.of("unlock");
            default -> List.of();
        };
    }

    static Set<String> names() {
        return BY_NAME.keySet();
    }

    boolean hasResult() {
        return roles.contains(Role.RESULT);
    }

    /** The roles of the arguments, in a call that gives so many. */
    List<Role> parameters(int given) {
        return Role.forCount(hasResult() ? roles.subList(1, roles.size()) : roles, given);
    }

    boolean takes(int arguments) {
        return kind == Kind.PRINT || parameters(arguments).size() == arguments;
    }
}

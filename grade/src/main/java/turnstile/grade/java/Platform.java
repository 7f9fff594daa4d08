package turnstile.grade.java;

import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The methods of the Java platform that a submission may call, each as .turn code. In that code, $0 is the receiver
 * or the first argument, $1 the next, and so on; $SITE is a number for the place of the call.
 */
final class Platform {
    /** A row: a pattern for the class, one for the method's name and descriptor, the primitive that it is, and its code. */
    record Model(String owner, String method, String primitive, String code) {}

    private static final String LOCK = "java/util/concurrent/locks/(Reentrant)?Lock";
    private static final String PARK = "java/util/concurrent/locks/LockSupport";
    private static final String ATOMIC = "java/util/concurrent/atomic/Atomic(Integer|Long|Boolean)";
    private static final String LIST = "java/util/(Collection|List|Queue|Deque|LinkedList|ArrayList|ArrayDeque)";
    private static final String ITERATOR = "java/util/Iterator";
    private static final String BOX = "java/lang/(Integer|Long|Boolean)";
    private static final String THREAD = "java/lang/Thread";

    private static final List<Model> MODELS = List.of(
            new Model("java/lang/Object", "<init>.*", "", ""),
            new Model(".*", "wait\\(\\)V", "monitor", "_wait($0, false)"),
            new Model(".*", "wait\\(JI?\\)V", "monitor", "_wait($0, $1 != 0)"),
            new Model(".*", "notify\\(\\)V", "monitor", "_notify($0)"),
            new Model(".*", "notifyAll\\(\\)V", "monitor", "_notifyAll($0)"),
            new Model(".*", "toString\\(.*|getClass\\(.*", "", "OPAQUE"),
            new Model(THREAD, "currentThread.*", "", "FIRST_THREAD + pid()"),
            new Model(THREAD, "(getId|threadId).*", "", "$0"),
            new Model(THREAD, "getName.*", "", "OPAQUE"),
            new Model(THREAD, "(interrupted|isInterrupted).*", "", "false"),
            new Model(THREAD, "interrupt\\(.*", "", "assume false"),
            new Model(THREAD, "onSpinWait.*", "", ""),
            new Model(THREAD, "yield.*", "pause", "yield()"),
            new Model(THREAD + "|java/util/concurrent/TimeUnit", "sleep\\(J.*", "pause", "pause(10)"),
            new Model(THREAD, "holdsLock.*", "monitor", "_isMine($0)"),
            new Model(THREAD + "|" + BOX + "|java/lang/Object", "equals.*", "", "_equals($0, $1)"),
            new Model(LOCK, "<init>\\(\\)V", "reentrant-lock", ""),
            new Model(LOCK, "<init>\\(Z\\)V", "reentrant-lock", "_fair[$0] = $1"),
            new Model(LOCK, "lock(Interruptibly)?\\(.*", "reentrant-lock", "_enter($0)"),
            new Model(LOCK, "tryLock\\(\\)Z", "reentrant-lock", "_tryLock($0)"),
            new Model(LOCK, "unlock.*", "reentrant-lock", "_exit($0)"),
            new Model(LOCK, "isHeldByCurrentThread.*", "reentrant-lock", "_isMine($0)"),
            new Model(LOCK, "hasWaiters.*", "reentrant-lock", "_waiters($1) > 0"),
            new Model(LOCK, "getWaitQueueLength.*", "reentrant-lock", "_waiters($1)"),
            new Model(Reach.CONDITION, "await(Uninterruptibly)?\\(\\)V", "reentrant-lock", "_wait($0, false)"),
            new Model(Reach.CONDITION, "await\\(J.*", "reentrant-lock", "_wait($0, true)"),
            new Model(Reach.CONDITION, "signal\\(.*", "reentrant-lock", "_notify($0)"),
            new Model(Reach.CONDITION, "signalAll.*", "reentrant-lock", "_notifyAll($0)"),
            new Model(PARK, "park\\(.*", "park", "_park(false)"),
            new Model(PARK, "parkNanos.*", "park", "_park(true)"),
            new Model(PARK, "unpark.*", "park", "_unpark($0)"),
            new Model(ATOMIC, "<init>\\(\\)V", "atomic", ""),
            new Model(ATOMIC, "(<init>|set)\\(.*", "atomic", "value[$0] = $1"),
            new Model(ATOMIC, "(get|intValue|longValue)\\(.*", "atomic", "value[$0]"),
            new Model(ATOMIC, "getAndSet.*", "atomic", "swap(value[$0], $1)"),
            new Model(ATOMIC, "compareAndSet.*", "atomic", "compare_and_swap(value[$0], $1, $2)"),
            new Model(ATOMIC, "getAndIncrement.*", "atomic", "fetch_and_add(value[$0], 1)"),
            new Model(ATOMIC, "getAndDecrement.*", "atomic", "fetch_and_add(value[$0], -1)"),
            new Model(ATOMIC, "getAndAdd.*", "atomic", "fetch_and_add(value[$0], $1)"),
            new Model(ATOMIC, "incrementAndGet.*", "atomic", "fetch_and_add(value[$0], 1) + 1"),
            new Model(ATOMIC, "decrementAndGet.*", "atomic", "fetch_and_add(value[$0], -1) - 1"),
            new Model(ATOMIC, "addAndGet.*", "atomic", "fetch_and_add(value[$0], $1) + $1"),
            new Model(LIST, "<init>\\(I?\\)V", "", ""),
            new Model(LIST, "(add|offer)(Last)?\\(L.*", "", "_insert($0, -1, $1)"),
            new Model(LIST, "(addFirst|offerFirst|push).*", "", "_insert($0, 0, $1)"),
            new Model(LIST, "size.*", "", "_size($0)"),
            new Model(LIST, "isEmpty.*", "", "_size($0) == 0"),
            new Model(LIST, "get\\(I.*", "", "_at($0, $1)"),
            new Model(LIST, "(getFirst|element).*", "", "_at($0, 0)"),
            new Model(LIST, "getLast.*", "", "_at($0, _size($0) - 1)"),
            new Model(LIST, "peek(First)?\\(.*", "", "_size($0) == 0 ? 0 : _at($0, 0)"),
            new Model(LIST, "poll(First)?\\(.*", "", "_size($0) == 0 ? 0 : _removeAt($0, 0)"),
            new Model(LIST, "pollLast.*", "", "_size($0) == 0 ? 0 : _removeAt($0, _size($0) - 1)"),
            new Model(LIST, "(remove|removeFirst|pop)\\(\\).*", "", "_removeAt($0, 0)"),
            new Model(LIST, "removeLast\\(.*", "", "_removeAt($0, _size($0) - 1)"),
            new Model(LIST, "remove\\(I.*", "", "_removeAt($0, $1)"),
            new Model(LIST, "remove\\(L.*", "", "_remove($0, $1)"),
            new Model(LIST, "contains\\(.*", "", "_indexOf($0, $1) >= 0"),
            new Model(LIST, "indexOf.*", "", "_indexOf($0, $1)"),
            new Model(LIST, "clear.*", "", "_clear($0)"),
            new Model(LIST, "peekLast.*", "", "_size($0) == 0 ? 0 : _at($0, _size($0) - 1)"),
            new Model(LIST, "iterator.*", "", "_iterate($0, $SITE)"),
            new Model(ITERATOR, "hasNext.*", "", "_hasNext($0)"),
            new Model(ITERATOR, "next.*", "", "_next($0)"),
            new Model(ITERATOR, "remove.*", "", "_removeCurrent($0)"),
            new Model(BOX, "valueOf\\([IJZ].*", "", "_box($0)"),
            new Model(BOX, "(int|long|boolean)Value.*", "", "_unbox($0)"),
            new Model("java/lang/Math", "min\\([IJ].*", "", "min($0, $1)"),
            new Model("java/lang/Math", "max\\([IJ].*", "", "max($0, $1)"),
            new Model("java/lang/Math", "abs\\([IJ].*", "", "max($0, -$0)"),
            new Model("java/util/Objects", "requireNonNull\\(.*", "", "$0"),
            new Model("java/lang/Class", "desiredAssertionStatus.*", "", "false"),
            // Text is only ever logged, so all of it is one value that cannot be looked into.
            new Model(
                    "java/lang/(String|StringBuilder|StringBuffer|Class)|java/io/PrintStream|java/util/logging/Logger",
                    ".*\\)(V|L.*)",
                    "",
                    "OPAQUE"));

    /** These change nothing, and their results are not modelled. They may be called only to be printed. */
    private static final String PRINTABLE =
            "java/lang/System\\.(currentTimeMillis|nanoTime)|java/time/\\w+\\.now|java/lang/Thread\\.get(State|Priority)|.*\\.hashCode";

    private Platform() {}

    private static boolean isOnlyPrinted(MethodInsnNode call) {
        AbstractInsnNode next = call.getNext();
        while (next != null && next.getOpcode() < 0) {
            next = next.getNext();
        }
        return (call.owner + "." + call.name).matches(PRINTABLE)
                && next instanceof MethodInsnNode user
                && user.name.matches("append|print(ln)?|valueOf")
                && user.owner.matches("java/lang/String(Builder)?|java/io/PrintStream");
    }

    static Optional<Model> model(MethodInsnNode call, Classes classes) {
        String method = call.name + call.desc;
        if (isOnlyPrinted(call)
                || (classes.isThrowable(call.owner)
                        && method.matches("(<init>|printStackTrace|getMessage|toString|addSuppressed)\\(.*"))) {
            return Optional.of(new Model("", "", "", "OPAQUE"));
        }
        if (call.owner.matches(LIST)
                && method.matches("(contains|indexOf|remove)\\(L.*")
                && classes.overridesEquals()) {
            return Optional.empty();
        }
        return MODELS.stream()
                .filter(model -> call.owner.matches(model.owner) && method.matches(model.method))
                .findFirst();
    }
}

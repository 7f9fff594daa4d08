package turnstile.grade.java;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Chooses the constructor to call, and its arguments. */
final class Constructors {
    private static final String NUMBER = "I|J|S|Ljava/lang/(Integer|Long);";
    private static final String LIMIT = "(?i).*(max|bound|limit|capacity).*";
    private static final String LABEL = "(?i)id|.*_id|(?-i).*I[dD]";
    /** More permits than any workload makes. */
    private static final String NO_LIMIT = "1000";

    private Constructors() {}

    /** The simplest one that takes the initial value, or else the simplest without a number. */
    static Optional<Method> of(Classes classes, ClassNode node) {
        return classes.methods(node.name)
                .filter(method -> method.owner() == node && method.node().name.equals("<init>"))
                .filter(method -> Arrays.stream(method.parameters()).allMatch(type -> canSupply(type, classes)))
                .filter(method -> numbers(method).isEmpty() || takesValue(method))
                .min(Comparator.comparing((Method method) -> !takesValue(method))
                        .thenComparing(method -> method.parameters().length));
    }

    /** Besides numbers and flags, only what can serve as a name or a log. */
    private static boolean canSupply(Type type, Classes classes) {
        return type.getDescriptor().matches(NUMBER + "|Z")
                || (type.getSort() == Type.OBJECT && classes.get(type.getInternalName()) == null);
    }

    static boolean takesValue(Method constructor) {
        return valuePlaces(constructor).size() == 1;
    }

    private static List<Integer> numbers(Method constructor) {
        Type[] types = constructor.parameters();
        return IntStream.range(0, types.length)
                .filter(i -> types[i].getDescriptor().matches(NUMBER))
                .boxed()
                .toList();
    }

    /** Among several numbers, the names tell the initial value from a maximum or an id. */
    private static List<Integer> valuePlaces(Method constructor) {
        List<Integer> numbers = numbers(constructor);
        return numbers.stream()
                .filter(i ->
                        numbers.size() == 1 || !constructor.parameterName(i).matches(LIMIT + "|" + LABEL))
                .toList();
    }

    /** As .turn code, with {@code value} for the initial value. */
    static List<String> arguments(Method constructor, String value) {
        Type[] types = constructor.parameters();
        List<Integer> numbers = numbers(constructor);
        List<Integer> valuePlaces = valuePlaces(constructor);
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < types.length; i++) {
            boolean reference = types[i].getSort() == Type.OBJECT;
            if (numbers.contains(i)) {
                String number = valuePlaces.contains(i) ? value : NO_LIMIT;
                arguments.add(reference ? "_box(" + number + ")" : number);
            } else {
                arguments.add(reference ? "OPAQUE" : "false");
            }
        }
        return arguments;
    }
}

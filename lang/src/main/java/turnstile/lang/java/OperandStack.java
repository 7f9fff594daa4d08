package turnstile.lang.java;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turnstile.isa.ClassLayout;
import turnstile.isa.Opcode;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Var;

/** The JVM's locals and operand stack of one method, as variables: one for each place and each type that it holds. */
final class OperandStack {
    private final Procedure code;
    private final Map<List<Object>, Var> variables = new HashMap<>();
    private final List<Var> stack = new ArrayList<>();

    OperandStack(Procedure code) {
        this.code = code;
    }

    /** {@code place} tells the kinds of variable apart, and is "stack", "local" or the like. */
    Var variable(String place, int number, ClassLayout.Type type) {
        return variables.computeIfAbsent(List.of(place, number, type), any -> code.newVar(type));
    }

    Var local(int number, ClassLayout.Type type) {
        return variable("local", number, type);
    }

    /** Begins an instruction with values of these types on the stack. */
    void assume(List<ClassLayout.Type> types) {
        stack.clear();
        types.forEach(type -> stack.add(variable("stack", stack.size(), type)));
    }

    void push(Var value) {
        push(value.type(), value);
    }

    void push(ClassLayout.Type type, Object value) {
        stack.add(variable("stack", stack.size(), type));
        code.set(stack.get(stack.size() - 1), Opcode.MOVE, value);
    }

    Var pop() {
        return stack.remove(stack.size() - 1);
    }

    /** The deepest first. */
    List<Var> pop(int count) {
        return Lists.reverse(Stream.generate(this::pop).limit(count).toList());
    }

    /** Copies the top so many words to below the next so many. A long or a double counts as two. */
    void duplicate(int words, int below) {
        List<Var> top = popWords(words);
        List<Var> under = popWords(below);
        Stream.of(top, under, top).flatMap(List::stream).forEach(this::push);
    }

    void swap() {
        Lists.reverse(popWords(2)).forEach(this::push);
    }

    /** They are copied, because their places are about to be overwritten. */
    private List<Var> popWords(int words) {
        List<Var> copies = new ArrayList<>();
        for (int left = words; left > 0; left -= copies.get(0).type().words()) {
            Var value = pop();
            copies.add(0, code.compute(value.type(), Opcode.MOVE, value));
        }
        return copies;
    }
}

package turnstile.lang.turn;

import java.util.List;
import turnstile.isa.KernelObject;
import turnstile.isa.Operand;
import turnstile.isa.source.Names;

/** What a name, or a path such as {@code fork[i].count}, stands for. */
sealed interface Symbol {
    /** What it is, for an error message. */
    default String describe() {
        if (this instanceof Primitive primitive) {
            return primitive.kind().isMutex()
                    ? "a mutex"
                    : primitive.kind().isSemaphore() ? "a semaphore" : "a " + Names.of(primitive.kind());
        }
        if (this instanceof Word word) {
            return word.operand().isShared() ? "a shared word" : "a local variable";
        }
        if (this instanceof Instance instance) {
            return "an instance of " + instance.module();
        }
        return this instanceof Constant ? "a constant" : "an array";
    }

    record Constant(int value) implements Symbol {}

    /** A shared or local word. */
    record Word(Operand operand, boolean bool) implements Symbol {}

    record Primitive(Operand operand, KernelObject.Kind kind) implements Symbol {}

    /** Consecutive words or kernel objects, which an instruction can index. */
    record Array(Symbol first, int length) implements Symbol {}

    record Instance(String module, Scope scope) implements Symbol {}

    record Instances(String name, List<Symbol> elements) implements Symbol {}

    /** One of the options, by an index that is known only at run time. No instruction can index instances. */
    record Choice(String name, Operand index, List<Symbol> options) implements Symbol {}
}

package turnstile.lang.turn;

import java.util.List;
import org.jspecify.annotations.Nullable;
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
        return this instanceof Constant ? "a constant" : this instanceof Region ? "a region" : "an array";
    }

    /** The kind of kernel object that it is, or that it stands in for under {@code --use}. */
    default KernelObject.@Nullable Kind kernelKind() {
        if (this instanceof Instance instance) {
            return switch (instance.type()) {
                case "semaphore" -> KernelObject.Kind.SEMAPHORE;
                case "mutex" -> KernelObject.Kind.MUTEX;
                default -> null;
            };
        }
        return this instanceof Primitive primitive ? primitive.kind() : null;
    }

    /** Something of the same kind that is known without running the program. */
    default Symbol sample() {
        return this instanceof Choice choice ? choice.options().get(0).sample() : this;
    }

    /** What one operand of an instruction can name. Several of them in a row make an array. */
    sealed interface Addressable extends Symbol {
        Operand operand();

        /** One of the same kind at another place. */
        Addressable at(Operand other);
    }

    record Constant(int value) implements Symbol {}

    /** A shared or local word. */
    record Word(Operand operand, boolean bool) implements Addressable {
        @Override
        public Word at(Operand other) {
            return new Word(other, bool);
        }
    }

    record Primitive(Operand operand, KernelObject.Kind kind) implements Addressable {
        @Override
        public Primitive at(Operand other) {
            return new Primitive(other, kind);
        }
    }

    record Region(Operand operand) implements Addressable {
        @Override
        public Region at(Operand other) {
            return new Region(other);
        }
    }

    record Array(Addressable first, int length) implements Symbol {}

    /** An array of two dimensions, which lies in memory row after row. */
    record Grid(String name, Word first, int rows, int columns) implements Symbol {}

    /** A row of a grid, whose index is yet to be checked. */
    record Row(Grid grid, Operand index) implements Symbol {}

    /** {@code type} is the one that it was declared with, which {@code --use} may have built from another module. */
    record Instance(String type, String module, Scope scope) implements Symbol {}

    record Instances(String name, List<Symbol> elements) implements Symbol {}

    /** One of the options, by an index that is known only at run time. No instruction can index instances. */
    record Choice(String name, Operand index, List<Symbol> options) implements Symbol {}
}

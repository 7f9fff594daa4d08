package turnstile.lang.turn;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;

/** A definition that is worked out once, when it is first needed. */
final class LazySymbol implements Supplier<Symbol> {
    private final Position position;
    private final String name;
    private final Budget budget;
    private final Supplier<Symbol> definition;
    private @Nullable Symbol symbol;
    private @Nullable InputException failure;
    private boolean started;

    LazySymbol(Position position, String name, Budget budget, Supplier<Symbol> definition) {
        this.position = position;
        this.name = name;
        this.budget = budget;
        this.definition = definition;
    }

    @Override
    public Symbol get() {
        if (symbol != null) {
            return symbol;
        }
        if (started) {
            throw failure != null
                    ? failure
                    : new InputException(position, "'" + name + "' is defined in terms of itself");
        }
        started = true;
        budget.enter(position);
        try {
            symbol = definition.get();
            return symbol;
        } catch (InputException e) {
            failure = e;
            throw e;
        } finally {
            budget.leave();
        }
    }
}

package turnstile.isa.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Position;

/** Names in assembly. Any letter case will do, unless two names differ in nothing else. */
final class NameTable<T> {
    private final Map<String, T> exact = new HashMap<>();
    private final Map<String, List<T>> folded = new HashMap<>();

    void define(Position at, String name, T value) {
        if (exact.putIfAbsent(name, value) != null) {
            throw new InputException(at, "'" + name + "' is already declared");
        }
        folded.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(value);
    }

    @Nullable
    T exactly(String name) {
        return exact.get(name);
    }

    @Nullable
    T find(String name) {
        List<T> alike = folded.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
        return alike.size() == 1 ? alike.get(0) : exact.get(name);
    }

    Set<String> names() {
        return exact.keySet();
    }
}

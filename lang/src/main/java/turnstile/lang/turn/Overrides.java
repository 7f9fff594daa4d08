package turnstile.lang.turn;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.lang.turn.syntax.Decl;

/** What {@code -D} and {@code --use} change in a program. One that changes nothing is a mistake, and is reported. */
final class Overrides {
    private final Map<String, Integer> defines;
    private final Map<String, Replacement> uses;
    private final int processes;
    /** The top-level constants by name: the program's own, and then those of the files that it uses. */
    private final Map<String, Position> definable = new HashMap<>();

    private final Set<String> typesSeen = new HashSet<>();
    private boolean countUsed;

    Overrides(List<Decl> program, Map<String, Integer> defines, Map<String, Replacement> uses, int processes) {
        this.defines = defines;
        this.uses = uses;
        this.processes = processes;
        noteConstants(program);
        new TreeMap<>(uses).values().forEach(replacement -> noteConstants(replacement.declarations()));
    }

    private void noteConstants(List<Decl> declarations) {
        for (Decl declaration : declarations) {
            if (declaration instanceof Decl.Const constant) {
                definable.putIfAbsent(constant.declarator().name(), constant.position());
            }
        }
    }

    @Nullable
    Integer defined(Decl.Const constant) {
        String name = constant.declarator().name();
        Integer value = defines.get(name);
        Position topLevel = definable.get(name);
        return value != null
                        && topLevel != null
                        && topLevel.sameLine(constant.position())
                        && topLevel.column() == constant.position().column()
                ? value
                : null;
    }

    @Nullable
    Replacement replacement(String type) {
        if (type.isEmpty()) {
            return null;
        }
        typesSeen.add(type);
        return uses.get(type);
    }

    /** Fits the declared arguments to a replacement, so that locks with and without a size can stand for each other. */
    List<Integer> arguments(String type, Decl.ModuleDef module, List<Integer> given) {
        int wanted = module.parameters().size();
        if (wanted == 0 && type.equals("semaphore")) {
            throw new InputException(
                    module.position(),
                    "to stand for a semaphore, " + module.name()
                            + " needs a parameter for the initial value, as in 'module " + module.name()
                            + "(initial)'");
        }
        if (wanted == given.size() + 1) {
            countUsed = true;
            return Stream.concat(given.stream(), Stream.of(processes)).toList();
        }
        return wanted == 0 ? List.of() : given;
    }

    /** Whether a module was told a number of processes other than this one. */
    boolean miscounted(int actual) {
        return countUsed && processes != actual;
    }

    void reportUnknownDefines(Problems problems) {
        for (String name : new TreeSet<>(defines.keySet())) {
            if (!definable.containsKey(name)) {
                problems.add(
                        null,
                        "-D " + name + ": the program has no top-level const '" + name + "'"
                                + choices(name, definable.keySet()));
            }
        }
    }

    void reportUnusedTypes(Problems problems) {
        for (String type : new TreeSet<>(uses.keySet())) {
            if (!typesSeen.contains(type)) {
                problems.add(
                        null,
                        "--use " + type + ": the program declares nothing of type '" + type + "'"
                                + choices(type, typesSeen));
            }
        }
    }

    private static String choices(String typed, Set<String> known) {
        String hint = known.stream()
                .filter(typed::equalsIgnoreCase)
                .findAny()
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(Names.hint(typed, known));
        return !hint.isEmpty() || known.isEmpty()
                ? hint
                : " (it has " + known.stream().sorted().limit(12).collect(Collectors.joining(", ")) + ")";
    }
}

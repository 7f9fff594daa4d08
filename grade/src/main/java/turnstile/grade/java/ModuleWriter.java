package turnstile.grade.java;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.lang.ParsedFile;
import turnstile.lang.turn.syntax.Parser;

/** Writes the module: the runtime, the fields, a proc for each reachable method, and the entry points. */
final class ModuleWriter {
    private static final String CONSTANTS =
            "const CAPACITY = 8, OPAQUE = 1500000000, BOXED = 1000000000, ITERATOR = 1600000000";

    final Classes classes;
    final Reach reach;
    final Heap heap;

    private final Method constructor;
    private final Map<Operation, Method> operations;
    private final int threads;
    private final List<Method> methods;
    private final List<String> lines = new ArrayList<>();
    private final Map<Integer, Position> origins = new TreeMap<>();
    private final List<Translation.Use> uses = new ArrayList<>();

    ModuleWriter(Classes classes, Method constructor, Map<Operation, Method> operations, int threads) {
        this.classes = classes;
        this.constructor = constructor;
        this.operations = operations;
        this.threads = threads;
        this.reach = new Reach(classes, constructor, operations.values());
        this.heap = new Heap(classes, reach, threads);
        this.methods = List.copyOf(reach.methods);
    }

    Translation write() {
        lines.add("module Submission(_initial) {");
        methods.forEach(method -> new MethodWriter(this, method).write());
        writeInit();
        operations.forEach(this::writeOperation);
        boolean fair = lines.stream().anyMatch(line -> line.contains("_fair["));
        boolean iterates = lines.stream().anyMatch(line -> line.contains("_iterate("));
        boolean waits = lines.stream().anyMatch(line -> line.matches(".*(_wait|_park)\\(.*"));
        lines.add(CONSTANTS + ", THREADS = " + threads + ", FAIR_LOCKS = " + fair + ", ITERATES = " + iterates + "; "
                + heap.constants());
        // Only a condition can be woken spuriously, and a class without one is spared that search.
        lines.add((waits ? "condition" : "queue") + " waiting[THREADS], parked[THREADS]; ");
        lines.addAll(heap.declarations());
        String text = String.join("\n", lines) + "\n" + runtime() + "}\n";
        SourceFile generated = new SourceFile(constructor.file().name() + ".turn", text);
        return new Translation(new ParsedFile(Parser.parse(generated), null), uses, origins);
    }

    void line(String text, Position origin) {
        lines.add(text);
        origins.put(lines.size(), origin);
    }

    /** A number that no other line of code has. */
    int site() {
        return lines.size();
    }

    void use(String primitive, Position position) {
        uses.add(new Translation.Use(primitive, position));
    }

    String procOf(Method method) {
        return "_m" + methods.indexOf(method);
    }

    private void writeInit() {
        Position at = constructor.at(null);
        line("proc init() { int _r, _o = " + heap.allocation(constructor.owner().name) + ";", at);
        for (Method initialiser : reach.initialisers) {
            writeCall(initialiser, List.of());
        }
        List<String> arguments = new ArrayList<>(List.of("_o"));
        arguments.addAll(Constructors.arguments(constructor, "_initial"));
        writeCall(constructor, arguments);
        line("}", at);
    }

    /** Arguments beyond the operation's own can only be for logging, or a number of permits: 1 suits both. */
    private void writeOperation(Operation operation, Method method) {
        List<String> own = IntStream.range(0, operation.arguments())
                .mapToObj(i -> "_a" + i)
                .toList();
        line("proc " + operation.name() + "(" + String.join(", ", own) + ") { int _r;", method.at(null));
        List<String> arguments = new ArrayList<>(
                method.is(Opcodes.ACC_STATIC)
                        ? List.of()
                        : List.of(String.valueOf(heap.first(constructor.owner().name))));
        Type[] types = method.parameters();
        for (int i = 0; i < types.length; i++) {
            boolean reference = types[i].getSort() >= Type.ARRAY;
            String extra = !reference
                    ? "1"
                    : types[i].getInternalName().equals("java/lang/Thread") ? "FIRST_THREAD + pid()" : "OPAQUE";
            arguments.add(i >= own.size() ? extra : reference ? "_box(" + own.get(i) + ")" : own.get(i));
        }
        writeCall(method, arguments);
        boolean boxed = operation.returnsValue()
                && Type.getReturnType(method.node().desc).getSort() >= Type.ARRAY;
        lines.add("_collect(); return " + (boxed ? "_unbox(_r)" : "_r") + "; }");
    }

    private void writeCall(Method method, List<String> arguments) {
        line("_r = " + procOf(method) + "(" + String.join(", ", arguments) + ");", method.at(null));
        reach.exceptions.forEach((place, thrower) -> line(
                "assert _r != " + heap.exception(place) + ", \"nothing catches this " + Classes.simpleName(place.desc)
                        + "\";",
                thrower.at(place)));
    }

    private static String runtime() {
        try (InputStream in =
                Objects.requireNonNull(ModuleWriter.class.getResourceAsStream("/turnstile/grade/java-runtime.turn"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

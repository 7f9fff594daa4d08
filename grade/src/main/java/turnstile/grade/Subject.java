package turnstile.grade;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turnstile.grade.java.Binding;
import turnstile.grade.java.JavaFrontEnd;
import turnstile.grade.java.JavaSubmission;
import turnstile.grade.java.Operation;
import turnstile.grade.java.Translation;
import turnstile.isa.Instruction;
import turnstile.isa.Opcode;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.options.Options;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.SourceReader;
import turnstile.isa.source.Words;
import turnstile.lang.LoadOptions;
import turnstile.lang.Loader;
import turnstile.lang.ParsedFile;
import turnstile.lang.outline.Outline;
import turnstile.lang.outline.TurnOutline;
import turnstile.lang.turn.syntax.Decl;
import turnstile.lang.turn.syntax.Parser;

/**
 * A submission as a module that a harness can call.
 *
 * @param module for each number of threads
 * @param java the translation for each number of threads, if it is a Java class
 * @param edited the files that an experiment has changed
 * @param edit makes the subject again with such changes
 */
record Subject(
        IntFunction<ParsedFile> module,
        Path folder,
        boolean takesParameter,
        @Nullable IntFunction<Translation> java,
        List<String> notes,
        Map<SourceFile, SourceFile> edited,
        Function<Map<SourceFile, SourceFile>, Subject> edit) {
    private static final String TYPE = "Submission";

    private static final int MOST_FILES = 50;

    /** One subject, or several if a Java class's method names leave open which is which. */
    static List<Subject> candidates(Submission submission, Assignment assignment, Map<String, String> chosen) {
        List<Path> files = submission.files();
        InputException.require(
                !files.isEmpty(),
                Objects.requireNonNullElse(submission.problem(), "there is no .turn or .java file in this submission"));
        InputException.require(files.size() <= MOST_FILES, "a submission has at most " + MOST_FILES + " source files");
        List<SourceFile> sources =
                files.stream().map(file -> read(file, submission.folder())).toList();
        List<SourceFile> java = sources.stream()
                .filter(file -> file.language() == SourceFile.Language.JAVA)
                .toList();
        return java.isEmpty()
                ? List.of(ofTurn(submission, sources, assignment))
                : ofJava(java, submission.folder(), assignment, chosen);
    }

    /** Named from the submission's folder, so that no report depends on where it was unpacked. */
    private static SourceFile read(Path file, Path folder) {
        String name = folder.toAbsolutePath()
                .relativize(file.toAbsolutePath())
                .toString()
                .replace('\\', '/');
        try {
            return new SourceFile(name, SourceReader.read(file).text());
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace(file.toString(), name));
        }
    }

    private static Subject ofTurn(Submission submission, List<SourceFile> sources, Assignment assignment) {
        SourceFile main = mainFile(sources, assignment.operations().get(0));
        Path folder =
                submission.files().get(sources.indexOf(main)).toAbsolutePath().getParent();
        return ofTurn(
                main,
                folder,
                submission.folder(),
                sources.size() > 1 ? List.of("Graded " + main.name() + ".") : List.of(),
                assignment,
                Map.of());
    }

    private static Subject ofTurn(
            SourceFile main,
            @Nullable Path folder,
            Path root,
            List<String> notes,
            Assignment assignment,
            Map<SourceFile, SourceFile> edited) {
        ParsedFile parsed = new ParsedFile(Parser.parse(edited.getOrDefault(main, main)), folder);
        Decl.ModuleDef module = Loader.moduleFor(TYPE, parsed.unit());
        for (Operation operation : assignment.operations()) {
            if (!hasProc(module, operation.name())) {
                throw new InputException(
                        module.position(), "the module " + module.name() + " needs a proc " + operation.name());
            }
        }
        if (!assignment.initials().isEmpty() && module.parameters().size() != 1) {
            throw new InputException(
                    module.position(), "the module " + module.name() + " needs one parameter, its initial value");
        }
        return new Subject(
                threads -> parsed,
                root,
                true,
                null,
                notes,
                edited,
                changes -> ofTurn(main, folder, root, notes, assignment, changes));
    }

    private static List<Subject> ofJava(
            List<SourceFile> sources, Path folder, Assignment assignment, Map<String, String> chosen) {
        JavaSubmission compiled = JavaFrontEnd.compile(sources);
        List<Binding> bindings = compiled.bindings(assignment.operations(), chosen);
        List<Subject> subjects = new ArrayList<>();
        for (Binding binding : bindings) {
            try {
                subjects.add(ofJava(sources, compiled, binding, folder, assignment));
            } catch (InputException e) {
                if (subjects.isEmpty() && binding.equals(bindings.get(bindings.size() - 1))) {
                    throw e;
                }
            }
        }
        return subjects;
    }

    private static Subject ofJava(
            List<SourceFile> sources, JavaSubmission compiled, Binding binding, Path folder, Assignment assignment) {
        Map<Integer, Translation> translations = new HashMap<>();
        IntFunction<Translation> translation =
                threads -> translations.computeIfAbsent(threads, count -> compiled.translate(binding, count));
        // What cannot be translated is refused now, so that another reading of the class gets its turn.
        translations.put(
                assignment.size().threads(),
                compiled.translate(binding, assignment.size().threads()));
        return new Subject(
                threads -> translation.apply(threads).module(),
                folder,
                binding.takesParameter(),
                translation,
                List.of(describe(binding, assignment)),
                Map.of(),
                changes -> ofJava(
                        sources,
                        JavaFrontEnd.compile(sources.stream()
                                .map(file -> changes.getOrDefault(file, file))
                                .toList()),
                        binding,
                        folder,
                        assignment));
    }

    /** Empty for a file that is not the student's own. */
    Optional<Outline> outline(SourceFile file) {
        if (java == null) {
            return TurnOutline.of(file);
        }
        return file.language() == SourceFile.Language.JAVA ? Optional.of(JavaFrontEnd.outline(file)) : Optional.empty();
    }

    private static String describe(Binding binding, Assignment assignment) {
        List<String> pairs = assignment.operations().stream()
                .map(operation -> binding.methods().get(operation.name()) + " as " + operation.name())
                .toList();
        return "Took " + Words.list(pairs) + " in " + binding.className().replace('/', '.')
                + (binding.byName() ? "." : ", going by their behaviour.");
    }

    private static boolean hasProc(Decl.ModuleDef module, String name) {
        return module.declarations().stream()
                .anyMatch(declaration ->
                        declaration instanceof Decl.Proc proc && proc.name().equals(name));
    }

    /** Compiles the harness around this module. If that has an {@code init}, the first thread runs it before all else. */
    Program plugInto(String harness, Assignment.Size size, int initial, boolean asLock) {
        ParsedFile file = module.apply(size.threads());
        String setup = hasProc(Loader.moduleFor(TYPE, file.unit()), "init")
                ? "shared bool _new = true;\nqueue _start;\nproc setup() { if (pid() == 0) { init(it); _new = false; wakeup_all(_start); } else sleep_if(_start, _new); }\n"
                : "proc setup() { }\n";
        Map<String, Integer> constants =
                Map.of("THREADS", size.threads(), "CALLS", size.calls(), "INITIAL", initial, "AS_LOCK", asLock ? 1 : 0);
        Program program = Loader.load(
                new SourceFile("harness.turn", harness + "\n" + setup, SourceFile.Origin.HARNESS),
                null,
                new LoadOptions(constants, Map.of(), folder, edited),
                Map.of(TYPE, file));
        InputException.require(
                program.tasks().size() == size.threads(),
                "the module may not declare processes or handlers of its own");
        // Named after the student's file, whose lines a story then gives by their bare numbers.
        String name = file.unit().position().file().name().replaceFirst("(?i)\\.java\\.turn$", ".java");
        List<Instruction> code =
                java == null ? program.code() : java.apply(size.threads()).relocate(program.code());
        return new Program(
                name,
                program.variables(),
                program.objects(),
                program.regions(),
                program.sections(),
                code,
                program.tasks(),
                program.claims(),
                Options.NONE);
    }

    /** The first use of something that the assignment does not allow, or that would tamper with the search. */
    Optional<Diagnostic> forbiddenIn(Program program, Set<Primitive> allowed) {
        if (java != null) {
            return java.apply(program.tasks().size()).uses().stream()
                    .flatMap(use ->
                            refusal(Names.parse(Primitive.class, "primitive", use.primitive()), use.position(), allowed)
                                    .stream())
                    .findFirst();
        }
        return program.code().stream()
                .filter(in -> !Statements.isHidden(in.position()))
                .flatMap(in -> refusal(in, program, allowed).stream())
                .findFirst();
    }

    private static Optional<Diagnostic> refusal(Instruction in, Program program, Set<Primitive> allowed) {
        if (in.opcode == Opcode.CUT || in.opcode == Opcode.CRITICAL || in.opcode == Opcode.NONCRITICAL) {
            return Optional.of(
                    new Diagnostic(in.position(), "a submission may not use assume, critical or noncritical"));
        }
        Primitive used = Primitive.usedBy(in, program);
        return used == null ? Optional.empty() : refusal(used, in.position(), allowed);
    }

    private static Optional<Diagnostic> refusal(Primitive used, Position position, Set<Primitive> allowed) {
        String permitted = Words.list(
                Stream.concat(Stream.of("reads", "writes"), allowed.stream().map(Names::of))
                        .toList());
        return allowed.contains(used)
                ? Optional.empty()
                : Optional.of(new Diagnostic(
                        position,
                        "this assignment does not allow '" + Names.of(used) + "'"
                                + (allowed.size() < 4 ? ", only " + permitted : "")));
    }

    /** Of several files, the main one has a module with the operation, and is not imported by another. */
    private static SourceFile mainFile(List<SourceFile> sources, Operation operation) {
        Map<SourceFile, List<Decl>> parsed = new LinkedHashMap<>();
        // A file that does not parse is reported only if it turns out to be needed.
        sources.forEach(file ->
                new Problems().attempt(() -> parsed.put(file, Parser.parse(file).declarations())));
        Set<String> imported = parsed.values().stream()
                .flatMap(List::stream)
                .filter(Decl.Import.class::isInstance)
                .map(declaration -> ((Decl.Import) declaration).path())
                .collect(Collectors.toSet());
        List<SourceFile> candidates =
                sources.stream().filter(file -> !imported.contains(file.name())).toList();
        return candidates.stream()
                .filter(file -> parsed.getOrDefault(file, List.of()).stream()
                        .anyMatch(declaration ->
                                declaration instanceof Decl.ModuleDef module && hasProc(module, operation.name())))
                .findFirst()
                .or(() -> candidates.stream()
                        .filter(file -> !parsed.containsKey(file))
                        .findFirst())
                .orElse(sources.get(0));
    }
}

package turnstile.grade;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import turnstile.grade.java.Binding;
import turnstile.grade.java.HarnessLinker;
import turnstile.grade.java.JavaSubmission;
import turnstile.grade.java.Uses;
import turnstile.isa.Program;
import turnstile.isa.source.Diagnostic;
import turnstile.isa.source.Names;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Words;
import turnstile.lang.LoadOptions;
import turnstile.lang.ParsedFile;
import turnstile.lang.java.JavaFrontEnd;
import turnstile.lang.java.JavaModule;
import turnstile.lang.outline.Outline;
import turnstile.lang.turn.syntax.Parser;

/** A Java class, with one reading of which method is which operation. */
final class JavaSubject implements Subject {
    private final JavaSubmission submission;
    private final Binding binding;
    private final Assignment assignment;
    private final JavaModule module;
    private final ParsedFile standIn;
    private final List<String> leftOut;

    private JavaSubject(JavaSubmission submission, Binding binding, Assignment assignment, List<String> leftOut) {
        this.submission = submission;
        this.binding = binding;
        this.assignment = assignment;
        this.leftOut = leftOut;
        this.module = submission.translate(binding, !assignment.initials().isEmpty());
        this.standIn = new ParsedFile(
                Parser.parse(new SourceFile(
                        "stand-in.turn", HarnessLinker.standIn(assignment.operations()), SourceFile.Origin.HARNESS)),
                null);
    }

    /** A reading that cannot be called is passed over, if another can. */
    static List<Subject> in(List<SourceFile> sources, Assignment assignment, Map<String, String> chosen) {
        JavaSubmission compiled = JavaSubmission.compile(sources, assignment.operations());
        List<String> leftOut = sources.stream()
                .filter(file -> !compiled.files().contains(file))
                .map(SourceFile::name)
                .toList();
        List<Subject> subjects = new ArrayList<>();
        Problems problems = new Problems();
        for (Binding binding : compiled.bindings(assignment.operations(), chosen)) {
            problems.attempt(() -> subjects.add(new JavaSubject(compiled, binding, assignment, leftOut)));
        }
        if (subjects.isEmpty()) {
            problems.throwIfAny();
        }
        return subjects;
    }

    @Override
    public String name() {
        return binding.className().replaceAll("[/$]", ".");
    }

    @Override
    public SourceFile file() {
        return submission.fileOf(binding);
    }

    @Override
    public List<String> notes() {
        List<String> pairs = assignment.operations().stream()
                .map(operation -> binding.methods().get(operation.name()) + " as " + operation.name())
                .toList();
        String took = "Took " + Words.list(pairs) + " in " + name()
                + (binding.byName() ? "." : ", going by their behaviour.");
        return leftOut.isEmpty()
                ? List.of(took)
                : List.of(
                        took,
                        "Left out " + Words.list(leftOut) + ", which " + Words.verb(leftOut, "does", "do")
                                + " not compile and " + Words.verb(leftOut, "is", "are") + " not needed.");
    }

    @Override
    public boolean isNamedAsAsked() {
        return binding.byName();
    }

    @Override
    public boolean takesParameter() {
        return binding.takesParameter();
    }

    @Override
    public boolean isJava() {
        return true;
    }

    @Override
    public boolean sharesBetweenInstances() {
        return submission.sharesStaticFields(binding);
    }

    /** Named after the student's file, whose lines a story then gives by their bare numbers. */
    @Override
    public Program plugInto(Harness harness, Setup setup) {
        return HarnessLinker.link(file().name(), harness.around(standIn, setup, LoadOptions.NONE), module);
    }

    @Override
    public Optional<Diagnostic> forbiddenIn(Program program, Set<Primitive> allowed) {
        return submission.uses(module).stream()
                .flatMap(use -> use.primitive().equals(Uses.NEVER)
                        ? Stream.of(new Diagnostic(use.position(), "a submission may not use " + use.what()))
                        : Names.parse(Primitive.class, "primitive", use.primitive())
                                .refusal(use.position(), allowed)
                                .stream())
                .findFirst();
    }

    @Override
    public Optional<Outline> outline(SourceFile file) {
        return file.language() == SourceFile.Language.JAVA ? Optional.of(JavaFrontEnd.outline(file)) : Optional.empty();
    }

    @Override
    public Subject edited(Map<SourceFile, SourceFile> changes) {
        List<SourceFile> files = submission.files().stream()
                .map(file -> changes.getOrDefault(file, file))
                .toList();
        return new JavaSubject(JavaSubmission.whole(files), binding, assignment, leftOut);
    }
}

package turnstile.grade.java;

import java.util.List;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.lang.outline.Outline;

/** The way in. It touches no class of the compiler before it knows that there is one. */
public final class JavaFrontEnd {
    private JavaFrontEnd() {}

    public static JavaSubmission compile(List<SourceFile> files) {
        InputException.require(
                ModuleLayer.boot().findModule("jdk.compiler").isPresent(),
                "grading Java needs a JDK, and this Java has no compiler. Install one, or point JAVA_HOME at one");
        return new JavaSubmission(Javac.compile(files));
    }

    /** For a file that has compiled. */
    public static Outline outline(SourceFile file) {
        return turnstile.lang.java.JavaFrontEnd.outline(file);
    }
}

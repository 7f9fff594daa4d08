package turnstile.lang.outline;

import java.util.Map;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

/** A program that can be compiled again with some of its files changed. Nothing is written to disk. */
public interface Editable {
    /** The map takes a file to its changed version. Throws {@link InputException} if the result does not compile. */
    Program compile(Map<SourceFile, SourceFile> edited);
}

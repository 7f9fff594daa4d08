package turnstile.check.repair;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;

/** Searches a changed program, and tells whether one violation is gone and nothing else has been lost. */
public interface Experiment {
    /**
     * What a successful search showed.
     *
     * @param finding the end of the sentence "With this change, ..."
     * @param proved false if the search could not finish
     * @param flaws how much is still, or newly, wrong; 0 for a change that leaves nothing to wish for
     * @param races whether a data race is left, which decides between two changes of one kind
     * @param mends the names of the violated properties that hold now
     */
    record Success(String finding, boolean proved, int flaws, boolean races, Set<String> mends) {}

    /** Empty if the change is no repair. Throws {@link InputException} if the changed program does not compile. */
    Optional<Success> run(Map<SourceFile, SourceFile> edited);

    /** Whether the budget allows another run. It counts states and not time, so that every host gives the same. */
    boolean canAffordMore();
}

package turnstile.check.story;

import java.util.List;
import turnstile.sim.trace.Trace;

/**
 * A run as a student reads it: who did what on which line, and what went wrong.
 *
 * @param actors the names of the columns
 * @param start the open initial values, as in {@code turn = 1}
 * @param unit what the rows' numbers count: "step" or "cycle"
 * @param cycleStart the first row of the part that repeats for ever, or the number of rows if none does
 * @param whole false if the run was long and its beginning is left out
 * @param requirements which of the four requirements for a critical region the run breaks
 */
public record Story(
        List<String> actors,
        List<String> start,
        String unit,
        List<Row> rows,
        int cycleStart,
        boolean whole,
        List<String> diagnosis,
        List<Requirement> requirements) {

    /**
     * Consecutive steps of one actor in one statement.
     *
     * @param place the line's number, with its file unless that is the main one; empty if there is no code
     * @param spins how many more steps like this one are folded into it
     */
    public record Row(
            long first, long last, int actor, String place, String statement, List<String> effects, int spins) {}

    public static Story of(Trace trace) {
        Recording recording = Recording.of(trace);
        Rows rows = new Rows(recording);
        Diagnosis diagnosis = new Diagnosis(recording);
        return new Story(
                rows.actors(),
                recording.start(),
                recording.unit(),
                rows.rows(),
                rows.cycleStart(),
                recording.whole(),
                diagnosis.sentences(),
                diagnosis.requirements());
    }
}

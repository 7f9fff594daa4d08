package turnstile.check.repair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import turnstile.isa.source.SourceFile;
import turnstile.lang.outline.Edit;
import turnstile.lang.outline.Outline;
import turnstile.lang.outline.Span;

/**
 * A change to the source that a search has shown to remove a violation.
 *
 * @param place the lines as a story names them, as in "lines 25 and 26"
 * @param text what was changed, and what the search showed
 * @param evidence what the counterexample shows at those lines; empty if there is nothing to add
 * @param mends the names of all the violated properties that hold after the change
 * @param flaws how much is still, or newly, wrong after it, and how unnatural it is
 */
public record Repair(
        RepairKind kind,
        SourceFile file,
        List<Integer> lines,
        String place,
        String text,
        String evidence,
        List<Hunk> diff,
        Set<String> mends,
        int flaws) {
    /** Lines that give way to others, from the line of that number on. Either list may be empty. */
    public record Hunk(int line, List<String> removed, List<String> added) {
        /** What the edits do to the file, in whole lines and with those that stay as they are left out. */
        static List<Hunk> of(Outline outline, List<Edit> edits) {
            List<Hunk> hunks = new ArrayList<>();
            Deque<Edit> left = new ArrayDeque<>(Edit.inOrder(edits));
            while (!left.isEmpty()) {
                Span lines = outline.linesOf(left.element().span());
                List<Edit> within = new ArrayList<>();
                while (!left.isEmpty() && left.element().span().start() <= lines.end()) {
                    Edit edit = left.remove();
                    lines = lines.through(outline.linesOf(edit.span()));
                    within.add(edit.within(lines));
                }
                String before = outline.text(lines);
                addDifferences(
                        hunks,
                        outline.lineOf(lines.start()),
                        List.of(before.split("\n", -1)),
                        List.of(Edit.apply(before, within).split("\n", -1)));
            }
            return hunks;
        }

        /** Lines that are only wrapped in new ones stay out of the diff. */
        private static void addDifferences(List<Hunk> hunks, int line, List<String> before, List<String> after) {
            int kept = Collections.indexOfSubList(after, before);
            if (kept < 0) {
                hunks.add(new Hunk(line, before, after));
                return;
            }
            List<String> behind = after.subList(kept + before.size(), after.size());
            Stream.of(
                            new Hunk(line, List.of(), after.subList(0, kept)),
                            new Hunk(line + before.size(), List.of(), behind))
                    .filter(hunk -> !hunk.added.isEmpty())
                    .forEach(hunks::add);
        }
    }

    public boolean isAsGoodAs(Repair other) {
        return flaws <= other.flaws;
    }

    /** The cause without the cure. */
    public String cause() {
        return "The cause lies at " + place + ": a search shows that a small change there removes the violation.";
    }
}

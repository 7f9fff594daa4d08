package turnstile.check.repair;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turnstile.isa.Program;
import turnstile.isa.Statements;
import turnstile.isa.source.Words;
import turnstile.lang.outline.Edit;
import turnstile.lang.outline.Outline;

/**
 * A change to one file, in one place or in several.
 *
 * @param wording for the places as in "lines 3 and 4", what was done there, as in "lines 3 and 4 swapped"
 * @param support edits that all the parts need, such as a declaration
 * @param awkward whether it is a poor change of its kind, which goes behind those of other kinds
 */
record Change(
        RepairKind kind,
        Outline outline,
        List<Part> parts,
        List<Edit> support,
        UnaryOperator<String> wording,
        boolean awkward) {
    /** The change in one place, with the lines that it is known by and the instructions that it concerns. */
    record Part(List<Edit> edits, int firstLine, int lastLine, BitSet code) {
        static Part of(List<Site> sites, Edit... edits) {
            BitSet code = new BitSet();
            sites.forEach(site -> code.or(site.code()));
            return new Part(
                    List.of(edits),
                    sites.get(0).firstLine(),
                    Lists.reverse(sites).get(0).firstLine(),
                    code);
        }

        /** Known by all its lines, down to the innermost statement at its end. */
        static Part spanning(List<Site> sites, Edit edit) {
            Part part = of(sites, edit);
            Site last = Lists.reverse(sites).get(0);
            int end = last.statement()
                    .andNested()
                    .mapToInt(each -> last.outline().lineOf(each.span().start()))
                    .max()
                    .orElse(part.lastLine);
            return new Part(part.edits, part.firstLine, end, part.code);
        }

        static Part at(int line, Edit... edits) {
            return new Part(List.of(edits), line, line, new BitSet());
        }

        String numbers() {
            return firstLine == lastLine
                    ? String.valueOf(firstLine)
                    : firstLine + (lastLine == firstLine + 1 ? " and " : " to ") + lastLine;
        }
    }

    static Change of(RepairKind kind, Outline outline, List<Part> parts, UnaryOperator<String> wording) {
        return new Change(kind, outline, parts, List.of(), wording, false);
    }

    Change without(Part part) {
        return new Change(
                kind,
                outline,
                parts.stream().filter(other -> !other.equals(part)).toList(),
                support,
                wording,
                awkward);
    }

    List<Edit> edits() {
        return Stream.concat(support.stream(), parts.stream().flatMap(part -> part.edits.stream()))
                .toList();
    }

    List<Integer> lines() {
        return parts.stream()
                .flatMap(part -> kind == RepairKind.ATOMIC
                        ? IntStream.rangeClosed(part.firstLine, part.lastLine).boxed()
                        : Stream.of(part.firstLine, part.lastLine))
                .distinct()
                .sorted()
                .toList();
    }

    /** How many lines it spans. */
    int size() {
        return parts.stream()
                .mapToInt(part -> part.lastLine - part.firstLine + 1)
                .sum();
    }

    /** Whether it takes in all of a smaller change that works, or only gives the same semaphore yet another value. */
    boolean addsNothingTo(Change other) {
        if (kind != other.kind || !outline.equals(other.outline)) {
            return false;
        }
        if (kind == RepairKind.INITIAL_VALUE) {
            return edits().get(0).span().equals(other.edits().get(0).span());
        }
        return kind == RepairKind.ATOMIC
                && other.parts.stream()
                        .allMatch(theirs -> parts.stream()
                                .anyMatch(mine -> theirs.code.stream().allMatch(mine.code::get)));
    }

    /** As in "lines 3 and 4", with the file's name unless it is the main one. */
    String place(Program program) {
        List<String> numbers = parts.stream()
                .sorted(Comparator.comparingInt(Part::firstLine))
                .map(Part::numbers)
                .distinct()
                .toList();
        boolean pairs = numbers.size() > 1 && parts.stream().anyMatch(part -> part.firstLine != part.lastLine);
        return (pairs
                        ? numbers.stream()
                                .map(some -> (some.contains(" ") ? "lines " : "line ") + some)
                                .collect(Collectors.joining(", and "))
                        : (lines().size() == 1 ? "line " : "lines ") + Words.whole(numbers))
                + (Statements.isMain(program, outline.file()) ? "" : " of " + Statements.nameOf(outline.file()));
    }
}

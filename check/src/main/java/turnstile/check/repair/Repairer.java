package turnstile.check.repair;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.SourceFile;
import turnstile.lang.outline.Edit;
import turnstile.lang.outline.Editable;
import turnstile.lang.outline.Outline;
import turnstile.sim.trace.Trace;

/** Tries the changes that touch one counterexample, and keeps those that an {@link Experiment} confirms. */
public final class Repairer {
    /**
     * How far to look.
     *
     * @param eachKind the most repairs of one kind that are worth having
     * @param inLibrary whether the bundled locks may be changed too
     */
    public record Reach(int eachKind, boolean inLibrary) {}

    private record Confirmed(Change change, Experiment.Success success) {}

    private final Program program;
    private final Experiment experiment;
    private final Scene scene;
    private final Reach reach;
    private final List<Confirmed> confirmed = new ArrayList<>();
    private final Set<SourceFile> seen = new HashSet<>();
    private int tried;
    private boolean exhaustive = true;

    private Repairer(Trace trace, Experiment experiment, Reach reach) {
        this.program = trace.program();
        this.experiment = experiment;
        this.scene = new Scene(trace);
        this.reach = reach;
    }

    public static Repairs seek(Editable source, Trace trace, Experiment experiment, Reach reach) {
        Sites sites = new Sites(trace.program(), source);
        List<Outline> outlines = sites.changeable(reach.inLibrary);
        if (outlines.isEmpty()) {
            return Repairs.NOT_SOUGHT;
        }
        if (!sites.isManageable() || !experiment.canAffordMore()) {
            return new Repairs(List.of(), 0, false);
        }
        Repairer repairer = new Repairer(trace, experiment, reach);
        List<Changes> files = outlines.stream()
                .map(outline -> new Changes(trace.program(), trace.options(), sites, repairer.scene, outline))
                .toList();
        for (RepairKind kind : RepairKind.values()) {
            files.forEach(changes -> repairer.tryAll(kind, changes.of(kind)));
        }
        return repairer.ranked();
    }

    private void tryAll(RepairKind kind, Changes.Candidates candidates) {
        for (Change change : candidates.single()) {
            if (isOfInterest(change)) {
                attempt(change).ifPresent(confirmed::add);
            }
        }
        for (Change change : count(kind) == 0 ? candidates.wider().get() : List.<Change>of()) {
            if (count(kind) == 0) {
                attempt(change).map(this::pared).ifPresent(confirmed::add);
            }
        }
    }

    private long count(RepairKind kind) {
        return confirmed.stream().filter(each -> each.change.kind() == kind).count();
    }

    private boolean isOfInterest(Change change) {
        return count(change.kind()) < reach.eachKind
                && confirmed.stream().noneMatch(earlier -> change.addsNothingTo(earlier.change));
    }

    private Optional<Confirmed> attempt(Change change) {
        if (Edit.overlap(change.edits())) {
            return Optional.empty();
        }
        SourceFile edited = change.outline().edited(change.edits());
        exhaustive &= experiment.canAffordMore();
        if (!exhaustive || !seen.add(edited)) {
            return Optional.empty();
        }
        try {
            Optional<Experiment.Success> success =
                    experiment.run(Map.of(change.outline().file(), edited));
            tried++;
            return success.map(shown -> new Confirmed(change, shown));
        } catch (InputException doesNotCompile) {
            return Optional.empty();
        }
    }

    /** Leaves out each place that turns out not to be needed. */
    private Confirmed pared(Confirmed whole) {
        Confirmed best = whole;
        for (Change.Part part : Lists.reverse(whole.change.parts())) {
            if (best.change.parts().size() > 1) {
                best = attempt(best.change.without(part))
                        .filter(less -> less.success.flaws() <= whole.success.flaws())
                        .orElse(best);
            }
        }
        return best;
    }

    private Repairs ranked() {
        Comparator<Confirmed> order = Comparator.<Confirmed, Boolean>comparing(each -> !each.success.proved())
                .thenComparingInt(each -> each.success.flaws())
                .thenComparing(each -> each.change.awkward())
                .thenComparing(each -> each.change.outline().file().origin())
                .thenComparing(each -> each.change.kind())
                .thenComparingInt(each -> each.change.size());
        return new Repairs(confirmed.stream().sorted(order).map(this::repair).toList(), tried, exhaustive);
    }

    private Repair repair(Confirmed each) {
        Change change = each.change;
        String place = change.place(program);
        String text = (each.success.proved() ? "Checked: with " : "Tried: with ")
                + change.wording().apply(place) + ", " + each.success.finding();
        String evidence = change.kind() != RepairKind.ATOMIC
                ? ""
                : change.parts().stream()
                        .map(part -> scene.intrusion(part.code()))
                        .filter(told -> !told.isEmpty())
                        .findFirst()
                        .orElse("");
        return new Repair(
                change.kind(),
                change.outline().file(),
                change.lines(),
                place,
                text,
                evidence,
                Repair.Hunk.of(change.outline(), change.edits()),
                each.success.mends(),
                each.success.flaws());
    }
}

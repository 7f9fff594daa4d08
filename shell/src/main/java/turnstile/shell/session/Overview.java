package turnstile.shell.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import turnstile.shell.io.Style;
import turnstile.shell.io.Text;

/** Fits the whole machine on one screen. The state comes first, and the source gets the lines that are left over. */
record Overview(Session session, int width) {
    private static final int LABEL = 9;
    private static final String GAP = "   ";

    /** Some lines of the screen, and the command that shows all of them. */
    private record Part(String command, List<String> lines) {
        Part oneLineShorter() {
            List<String> kept = new ArrayList<>(lines.subList(0, lines.size() - 2));
            kept.add(Style.DIM.on("('" + command + "' shows more)"));
            return new Part(command, kept);
        }
    }

    List<String> lines(int height) {
        List<String> lines = new ArrayList<>();
        lines.add(Style.BOLD.on(session.program().name()) + "  " + new Views(session).where());
        squeezed(parts(), height - 1).forEach(part -> lines.addAll(part.lines()));
        lines.addAll(new Listings(session).nearProcesses(height - lines.size() - 1));
        return lines.stream().limit(height).map(line -> Text.cut(line, width)).toList();
    }

    private List<Part> parts() {
        Views views = new Views(session);
        return List.of(
                new Part("ps", views.processes()),
                flowed("memory", "mem", views.memory()),
                flowed("buffers", "buffers", views.buffers()),
                flowed("queues", "queues", views.queuesInBrief()),
                flowed("waits", "waits", views.waits(edge -> !edge.holders().isEmpty())),
                new Part("gantt", views.gantt()));
    }

    /** Items side by side, under one label. An item is broken only if it is longer than a line. */
    private Part flowed(String label, String command, List<String> items) {
        List<String> pieces = items.stream()
                .flatMap(item -> Text.wrap(item, width - LABEL).stream())
                .toList();
        List<String> lines = new ArrayList<>();
        for (String line : pieces.isEmpty() ? pieces : Text.fill(pieces, GAP, width - LABEL)) {
            lines.add(Text.padRight(lines.isEmpty() ? Style.BOLD.on(label) : "", LABEL) + line);
        }
        return new Part(command, lines);
    }

    /** Where even the state does not fit, the longest part gives up lines. */
    private static List<Part> squeezed(List<Part> whole, int height) {
        List<Part> parts = new ArrayList<>(whole);
        while (parts.stream().mapToInt(part -> part.lines().size()).sum() > height) {
            Part longest = Collections.max(
                    parts, Comparator.comparingInt(part -> part.lines().size()));
            if (longest.lines().size() < 2) {
                break;
            }
            parts.set(parts.indexOf(longest), longest.oneLineShorter());
        }
        return parts;
    }
}

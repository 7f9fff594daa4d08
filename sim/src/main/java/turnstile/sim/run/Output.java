package turnstile.sim.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import turnstile.isa.source.Limits;
import turnstile.sim.MachineObserver;

/** Collects the lines that a run prints, up to {@link Limits#OUTPUT_CHARACTERS}. */
public final class Output implements MachineObserver {
    /** Even an empty line takes memory. */
    private static final int COST_OF_LINE = 8;

    private final List<String> lines = new ArrayList<>();
    private long characters;

    @Override
    public void printed(int pid, String line) {
        characters += line.length() + COST_OF_LINE;
        if (!isCut()) {
            lines.add(line);
        }
    }

    public List<String> lines() {
        return Collections.unmodifiableList(lines);
    }

    public boolean isCut() {
        return characters > Limits.OUTPUT_CHARACTERS;
    }
}

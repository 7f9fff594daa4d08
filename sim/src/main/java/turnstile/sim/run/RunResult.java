package turnstile.sim.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turnstile.hw.Memory;
import turnstile.isa.Variable;
import turnstile.isa.source.Limits;
import turnstile.sim.Simulation;
import turnstile.sim.trace.Trace;

/**
 * What a run did.
 *
 * @param end the machine as the run left it
 * @param outputCut whether lines are missing because there were more than {@link Limits#OUTPUT_CHARACTERS}
 */
public record RunResult(Outcome outcome, Simulation end, List<String> output, boolean outputCut, Trace trace) {
    public long cycles() {
        return end.now();
    }

    public long instructions() {
        return end.instructions();
    }

    /** The final value of each shared variable, in order of declaration. */
    public Map<Variable, List<Integer>> shared() {
        Memory memory = end.machine().memory();
        Map<Variable, List<Integer>> values = new LinkedHashMap<>();
        for (Variable variable : end.program().listedVariables()) {
            values.put(
                    variable,
                    IntStream.range(0, variable.length())
                            .mapToObj(i -> memory.peek(variable.address() + i))
                            .toList());
        }
        return values;
    }
}

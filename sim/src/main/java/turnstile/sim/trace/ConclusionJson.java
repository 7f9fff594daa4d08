package turnstile.sim.trace;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import turnstile.isa.Program;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.kernel.Pcb;
import turnstile.sim.verdict.Finding;
import turnstile.sim.verdict.Property;
import turnstile.sim.verdict.Verdict;
import turnstile.sim.verdict.Violation;

/** The {@code finding} member of a trace file. */
final class ConclusionJson {
    private ConclusionJson() {}

    static JsonObject write(Trace.Conclusion conclusion) {
        JsonObject json = new JsonObject();
        Finding finding = conclusion.finding();
        if (finding != null) {
            json.addProperty("violation", Names.of(finding.violation()));
            json.add("victims", TraceFile.array(finding.victims(), JsonPrimitive::new));
            json.add("claims", TraceFile.array(finding.claims(), JsonPrimitive::new));
            if (finding.inevitable() != null) {
                json.addProperty("inevitable", finding.inevitable());
            }
        }
        JsonObject verdicts = new JsonObject();
        conclusion.verdicts().forEach((property, verdict) -> verdicts.addProperty(property.id(), verdict.id()));
        json.add("verdicts", verdicts);
        return json;
    }

    /** {@code tasks} counts those that the run spawns by hand too. */
    static Trace.Conclusion read(JsonObject json, Program program, long tasks) {
        Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
        TraceFile.strings(TraceFile.member(json, "verdicts"))
                .forEach((name, verdict) ->
                        verdicts.put(Property.parse(name), Names.parse(Verdict.class, "verdict", verdict)));
        return new Trace.Conclusion(json.has("violation") ? finding(json, program, tasks) : null, verdicts);
    }

    private static Finding finding(JsonObject json, Program program, long tasks) {
        List<Integer> victims = json.has("victims") ? TraceFile.numbers(json.get("victims")) : victimInFormat1(json);
        List<Integer> claims = json.has("claims") ? TraceFile.numbers(json.get("claims")) : List.of();
        InputException.require(
                victims.stream().allMatch(pid -> pid >= 0 && pid < tasks),
                "it blames a process that the program does not have");
        InputException.require(
                claims.stream()
                        .allMatch(
                                claim -> claim >= 0 && claim < program.claims().size()),
                "it names a claim that the program does not have");
        return new Finding(
                Names.parse(Violation.class, "violation", json.get("violation").getAsString()),
                victims,
                claims,
                json.has("inevitable") ? json.get("inevitable").getAsBoolean() : null);
    }

    private static List<Integer> victimInFormat1(JsonObject json) {
        int victim = TraceFile.member(json, "victim").getAsInt();
        return victim == Pcb.NOBODY ? List.of() : List.of(victim);
    }
}

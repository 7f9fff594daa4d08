package turnstile.grade.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turnstile.isa.Instruction;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.lang.ParsedFile;

/**
 * A module with one parameter, a {@code proc init()} that must finish first, and a proc for each operation.
 *
 * @param origins for each line of the module's text, the Java line that it came from; none for the runtime's lines
 */
public record Translation(ParsedFile module, List<Use> uses, Map<Integer, Position> origins) {
    /** A synchronization primitive, by the name that assignments know it by. */
    public record Use(String primitive, Position position) {}

    /** The compiled code with Java's lines. What the runtime does counts as part of the line that called it. */
    public List<Instruction> relocate(List<Instruction> code) {
        SourceFile generated = module.unit().position().file();
        List<Instruction> relocated = new ArrayList<>();
        Position last = origins.values().iterator().next();
        for (Instruction in : code) {
            boolean ours = in.position().file().equals(generated);
            last = ours ? origins.getOrDefault(in.position().line(), last) : last;
            relocated.add(ours ? new Instruction(in.opcode, in.operands(), last) : in);
        }
        return relocated;
    }
}

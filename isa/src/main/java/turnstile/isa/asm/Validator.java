package turnstile.isa.asm;

import turnstile.isa.Instruction;
import turnstile.isa.Program;
import turnstile.isa.Section;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Problems;

/** Checks everything about a program's code that the CPU takes for granted. The output of each front end passes it. */
public final class Validator {
    private Validator() {}

    /** Throws an {@link InputException} that names each instruction at fault. */
    public static void check(Program program) {
        Problems problems = new Problems();
        for (Section section : program.sections()) {
            OperandRules rules = new OperandRules(program, section);
            for (Instruction instruction : program.code().subList(section.start(), section.end())) {
                problems.attempt(() -> rules.check(instruction));
            }
            Instruction last = program.code().get(section.end() - 1);
            if (last.opcode.fallsThrough()) {
                problems.add(last.position(), "the code runs past the end of its section");
            }
        }
        InputException.require(
                !program.hasHeap()
                        || program.sharedWords()
                                >= program.heap().wordsFor(program.tasks().size()),
                "the program's shared words leave no room for its heap");
        problems.throwIfAny();
        if (!program.hasHeap()) {
            // The library of Java nests its atomic steps, and ends them by sleeping.
            new FlowRules(program, problems).check();
        }
        problems.throwIfAny();
    }
}

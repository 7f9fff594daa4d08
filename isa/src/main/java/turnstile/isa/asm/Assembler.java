package turnstile.isa.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import turnstile.isa.Claim;
import turnstile.isa.Interrupt;
import turnstile.isa.Operand;
import turnstile.isa.Program;
import turnstile.isa.Task;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Limits;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.Problems;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Token;

/** Turns assembly text into a program. docs/assembly.md describes the notation. */
public final class Assembler {
    /** A family's code is assembled once for each member; this bounds the lines of all of them together. */
    private static final int MOST_LINES = 10 * Limits.INSTRUCTIONS;

    private final Problems problems = new Problems();
    private final ProgramBuilder builder = new ProgramBuilder(problems);
    private final Symbols globals = new Symbols(null);
    private final Symbols processNames = new Symbols(null);
    private final Outline outline;
    private final Map<String, List<Block>> blocksByLabel = new HashMap<>();
    private final Map<Block, Integer> assembled = new HashMap<>();
    private final Set<Block> used = new HashSet<>();
    private String programName;
    private long lines;
    private int processes;

    private Assembler(SourceFile source) {
        outline = new Outline(source, problems);
        programName = ProgramBuilder.nameOf(source);
        for (Block block : outline.blocks) {
            block.labels.names().stream()
                    .map(label -> label.toLowerCase(Locale.ROOT))
                    .distinct()
                    .forEach(label -> blocksByLabel
                            .computeIfAbsent(label, key -> new ArrayList<>())
                            .add(block));
        }
    }

    public static Program assemble(SourceFile source) {
        return assemble(source, Map.of());
    }

    /** Assembles with new values for some of the {@code .const} names. */
    public static Program assemble(SourceFile source, Map<String, Integer> defines) {
        return new Assembler(source).program(defines);
    }

    private Program program(Map<String, Integer> defines) {
        Block preamble = outline.blocks.get(0);
        if (outline.entries.isEmpty()) {
            throw noProcess(preamble);
        }
        declare(defines);
        nameProcesses();
        sectionsInOrder();
        outline.entries.forEach(entry -> problems.attempt(() -> entry(entry)));
        problems.throwIfAny();
        if (processes == 0) {
            throw noProcess(preamble);
        }
        if (!used.contains(preamble) && !(preamble.statements.isEmpty() && preamble.locals.isEmpty())) {
            Position at = preamble.statements.isEmpty()
                    ? preamble.locals.get(0).position()
                    : preamble.statements.get(0).position();
            throw new InputException(at, "this belongs to no process; move it below a '.process' line");
        }
        return builder.build(programName);
    }

    private InputException noProcess(Block preamble) {
        return problems.fatal(
                preamble.position,
                "the program has no process to run. Above the code, add '.shared LOCK' for each shared "
                        + "word and '.process P(i in 0..1)'; mark the regions with '.noncritical', '.critical' and "
                        + "'.endcritical'");
    }

    private void declare(Map<String, Integer> defines) {
        DataDirectives data = new DataDirectives(builder, globals);
        Map<String, Integer> unused = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        unused.putAll(defines);
        outline.constants.forEach(line -> problems.attempt(() -> data.constants(line, unused)));
        unused.keySet()
                .forEach(name -> problems.add(
                        null,
                        "-D " + name + ": the program has no .const '" + name + "'"
                                + Names.hint(name, globals.names())));
        for (Outline.Directive directive : outline.declarations) {
            problems.attempt(() -> {
                if (directive.name().equals("name")) {
                    programName = directive.line().string();
                } else {
                    data.declare(directive.name(), directive.line());
                }
            });
        }
    }

    /** Lays out the sections that hold entry points as the file has them, so that a listing keeps its addresses. */
    private void sectionsInOrder() {
        Set<Block> entered = new HashSet<>();
        for (Outline.Directive entry : outline.entries) {
            Line line = entry.line().rest();
            boolean family = line.peek(1).is("(");
            if (entry.block() == null && !family) {
                problems.attempt(() -> entered.add(blockWith(line.peek(line.size() - 1), true)));
            }
        }
        for (Block block : outline.blocks) {
            if (entered.contains(block) && !block.name.isEmpty()) {
                assembled.put(block, section(block, block.name, new Symbols(globals)));
            }
        }
    }

    private void entry(Outline.Directive directive) {
        Line line = directive.line();
        switch (directive.name()) {
            case "invariant", "final", "possible" ->
                builder.claim(new Claim(
                        Names.parse(Claim.Kind.class, "claim", directive.name()),
                        address(directive, line, "claims", null)));
            case "handler" -> {
                Interrupt interrupt = ProgramBuilder.interrupt(line.position(), line.word("timer, printer or ipi"));
                String name = line.at("@") ? line.name() : Names.of(interrupt);
                builder.task(directive.position(), Task.handler(name, address(directive, line, name, null), interrupt));
            }
            default -> eachMember(directive, line, (rest, name, member) -> process(directive, rest, name, member));
        }
    }

    /** Numbers the processes before any code is assembled, because code may spawn one that is declared further down. */
    private void nameProcesses() {
        Set<String> names = new LinkedHashSet<>();
        outline.entries.stream()
                .filter(entry -> entry.name().equals("process") || entry.name().equals("daemon"))
                .forEach(entry ->
                        problems.attempt(() -> eachMember(entry, entry.line().rest(), (line, name, index) -> {
                            builder.require(entry.position(), names.size() + 1L, Limits.PROCESSES, "processes");
                            if (names.add(name)) {
                                processNames.define(entry.position(), name, Operand.task(names.size() - 1), null);
                            }
                        })));
    }

    /** What to do for a process. {@code index} holds the family's index, if it is one of a family. */
    private interface MemberAction {
        void accept(Line rest, String name, @Nullable Symbols index);
    }

    private void eachMember(Outline.Directive directive, Line line, MemberAction action) {
        String name = line.name();
        if (!line.accept("(")) {
            action.accept(line, name, null);
            return;
        }
        String index = Symbols.newName(line);
        line.expect("in");
        int low = globals.constant(line);
        line.expect("..");
        int high = globals.constant(line);
        line.expect(")");
        for (long i = low; i <= high && (i == low || !problems.any()); i++) {
            Symbols member = new Symbols(globals);
            member.define(directive.position(), index, Operand.immediate((int) i), null);
            action.accept(line.rest(), name + i, member);
        }
    }

    /** {@code member} holds the index, if the process is one of a family. */
    private void process(Outline.Directive directive, Line line, String name, @Nullable Symbols member) {
        Symbols symbols = member != null ? member : globals;
        count(directive.position(), line.size());
        boolean daemon = directive.name().equals("daemon");
        boolean dormant = false;
        int priority = 0;
        int core = Task.ANY_CORE;
        while (!line.atEnd() && !line.at("at")) {
            if (line.accept("priority")) {
                priority = symbols.constant(line);
            } else if (line.accept("core")) {
                core = ProgramBuilder.core(line.position(), symbols.constant(line));
            } else if (line.accept("daemon")) {
                daemon = true;
            } else if (line.accept("dormant")) {
                dormant = true;
            } else {
                throw line.expected("'priority', 'core', 'daemon', 'dormant' or 'at'");
            }
        }
        builder.task(
                directive.position(),
                new Task(name, address(directive, line, name, member), priority, daemon, dormant, core, null));
        processes++;
    }

    /** Assembles the code that an entry point starts at, unless that is done, and returns its address. */
    private int address(Outline.Directive directive, Line line, String name, @Nullable Symbols member) {
        Block block = directive.block();
        int offset = 0;
        if (block == null) {
            line.expect("at");
            Token label = line.expect(Token.Kind.WORD, "a label");
            block = blockWith(label, true);
            offset = Objects.requireNonNull(block.labels.find(label.text()));
        }
        line.expectEnd();
        if (member != null) {
            return offset + section(block, name, member);
        }
        return offset
                + assembled.computeIfAbsent(block, unassembled -> section(unassembled, name, new Symbols(globals)));
    }

    private int section(Block block, String name, Symbols symbols) {
        SectionAssembler section =
                new SectionAssembler(builder, problems, symbols, processNames, label -> blockWith(label, false));
        section.assemble(block);
        used.addAll(section.blocks);
        for (Block part : section.blocks) {
            long tokens =
                    part.statements.stream().mapToLong(s -> s.line().size()).sum()
                            + part.locals.stream().mapToLong(Line::size).sum();
            count(block.position, tokens + part.labels.names().size());
        }
        return builder.section(block.name.isEmpty() ? name : block.name, section.code, section.locals);
    }

    private void count(Position at, long tokens) {
        lines += 1 + tokens / 4;
        builder.require(at, lines, MOST_LINES, "lines, counting a family's code once for each member");
    }

    private Block blockWith(Token label, boolean evenOwned) {
        List<Block> all = blocksByLabel.getOrDefault(label.text().toLowerCase(Locale.ROOT), List.of());
        List<Block> blocks = all.stream()
                .filter(block -> (evenOwned || !block.owned) && block.labels.find(label.text()) != null)
                .limit(2)
                .toList();
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        if (all.isEmpty()) {
            throw new InputException(
                    label.position(),
                    "unknown label " + label.describe() + Names.hint(label.text(), blocksByLabel.keySet()));
        }
        throw new InputException(
                label.position(),
                blocks.isEmpty() && all.get(0).owned
                        ? "the label " + label.describe()
                                + " lies in another process's code; put shared routines in a '.section'"
                        : "there is more than one label " + label.describe());
    }
}

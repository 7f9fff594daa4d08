package turnstile.lang.turn.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import turnstile.isa.Claim;
import turnstile.isa.KernelObject;
import turnstile.isa.options.MachineOption;
import turnstile.isa.source.InputException;
import turnstile.isa.source.Names;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.isa.source.Token;

/** Reads a .turn file into its declarations, and reports all the syntax errors that it can tell apart. */
public final class Parser {
    private static final Set<String> KEYWORDS = Set.of(
            "import",
            "const",
            "shared",
            "mutex",
            "semaphore",
            "binary",
            "weak",
            "queue",
            "condition",
            "proc",
            "process",
            "daemon",
            "handler",
            "module",
            "invariant",
            "final",
            "machine");
    private static final Set<String> WORD_TYPES = Set.of("int", "bool", "boolean");
    private static final Set<String> OBJECT_TYPES = Set.of("mutex", "semaphore", "queue", "condition");

    private final Tokens in;
    private final ExpressionParser expressions;
    private final StatementParser statements;

    private Parser(SourceFile file) {
        in = new Tokens(file);
        expressions = new ExpressionParser(in);
        statements = new StatementParser(in, expressions);
    }

    public static Unit parse(SourceFile file) {
        return TextbookAdvice.whileParsing(file, () -> unit(file));
    }

    private static Unit unit(SourceFile file) {
        Parser parser = new Parser(file);
        List<Decl> declarations = parser.declarations(false);
        parser.in.problems.throwIfAny();
        return new Unit(new Position(file, 1, 1), declarations, parser.in.extents);
    }

    private List<Decl> declarations(boolean inModule) {
        List<Decl> declarations = new ArrayList<>();
        while (!in.atEnd() && !(inModule && in.at("}"))) {
            if (!in.accept(";")) {
                Position start = in.position();
                in.recovering(() -> declaration(inModule).forEach(each -> declarations.add(in.noting(start, each))));
            }
        }
        return List.copyOf(declarations);
    }

    private List<? extends Decl> declaration(boolean inModule) {
        Position at = in.position();
        if (expressions.atEnumeration()) {
            in.next();
            return expressions.enumeration().stream()
                    .map(constant -> new Decl.Const(constant.position(), constant))
                    .toList();
        }
        if (in.at("possible") && !in.declares("possible")) {
            in.next();
            return List.of(new Decl.ClaimDef(at, Claim.Kind.POSSIBLE, expressions.assertion()));
        }
        if (in.at("dormant")
                && (in.peek(1).is("process") || in.peek(1).is("daemon"))
                && in.peek(2).isWord()) {
            in.next();
            boolean daemon = in.accept("daemon");
            in.expect("process");
            return List.of(process(daemon, true));
        }
        String keyword = atInstanceOfTypeLikeKeyword() ? "" : in.keyword(KEYWORDS);
        if (keyword.isEmpty()) {
            return instances();
        }
        if (inModule && (keyword.equals("import") || keyword.equals("machine"))) {
            throw new InputException(at, "'" + keyword + "' cannot stand inside a module");
        }
        in.next();
        return switch (keyword) {
            case "import" ->
                list(() -> new Decl.Import(
                        in.position(),
                        in.expect(Token.Kind.STRING, "a file name in double quotes")
                                .text()));
            case "const" -> constants();
            case "shared" -> shared();
            case "proc" -> List.of(proc());
            case "process" -> List.of(process(false, false));
            case "daemon" -> {
                boolean dormant = in.accept("dormant");
                in.expect("process");
                yield List.of(process(true, dormant));
            }
            case "handler" ->
                List.of(new Decl.Handler(
                        in.position(), in.name("timer, printer or ipi").text(), statements.body()));
            case "module" -> List.of(in.nested(this::module));
            case "invariant", "final" ->
                List.of(new Decl.ClaimDef(
                        at,
                        keyword.equals("final") ? Claim.Kind.FINAL : Claim.Kind.INVARIANT,
                        expressions.assertion()));
            case "machine" -> list(this::setting);
            default -> primitives(keyword);
        };
    }

    /** {@code Semaphore s(1);} may name a module of another file, but {@code Semaphore s = 1;} cannot. */
    private boolean atInstanceOfTypeLikeKeyword() {
        String lower = in.peek().text().toLowerCase(Locale.ROOT);
        boolean takesBody = lower.equals("proc") || lower.equals("process") || lower.equals("module");
        Token after = in.peek(2);
        return !in.at(lower)
                && !takesBody
                && in.peek(1).isWord()
                && (after.is(";") || after.is(",") || after.is("(") || after.is("["));
    }

    private List<Decl> list(Supplier<Decl> element) {
        List<Decl> list = in.commaSeparated(element);
        in.semicolon();
        return list;
    }

    private List<Decl> constants() {
        if (WORD_TYPES.contains(in.peek().text()) && in.peek(1).isWord()) {
            in.next();
        }
        return list(() -> new Decl.Const(in.position(), expressions.constant()));
    }

    private List<Decl> shared() {
        if (OBJECT_TYPES.contains(in.peek().text()) && in.peek(1).isWord()) {
            throw new InputException(in.position(), "kernel objects are always shared: leave out 'shared'");
        }
        boolean ghost = in.accept("ghost");
        String type = in.keyword(WORD_TYPES);
        if (type.isEmpty()) {
            throw in.expected("'int' or 'bool'");
        }
        in.next();
        return list(() -> new Decl.Shared(in.position(), !type.equals("int"), ghost, expressions.declarator()));
    }

    private List<Decl> primitives(String first) {
        Set<String> modifiers = new HashSet<>();
        String type = first;
        while (type.equals("weak") || type.equals("binary")) {
            modifiers.add(type);
            type = in.next().text();
        }
        boolean binary = modifiers.contains("binary");
        if (!OBJECT_TYPES.contains(type) || (binary && !type.equals("semaphore"))) {
            throw new InputException(
                    in.previous().position(),
                    "expected 'semaphore'" + (binary ? "" : ", 'queue' or 'condition'") + " but found "
                            + in.previous().describe());
        }
        KernelObject.Kind kind = switch (type) {
            case "semaphore" -> binary ? KernelObject.Kind.BINARY_SEMAPHORE : KernelObject.Kind.SEMAPHORE;
            case "queue" -> KernelObject.Kind.QUEUE;
            case "condition" -> KernelObject.Kind.CONDITION;
            default -> mutexKind();
        };
        Expr ceiling = kind == KernelObject.Kind.CEILING_MUTEX ? ceiling() : null;
        return list(() ->
                new Decl.Primitive(in.position(), kind, modifiers.contains("weak"), ceiling, expressions.declarator()));
    }

    private KernelObject.Kind mutexKind() {
        if (in.peek(1).isWord() && in.accept("inherit")) {
            return KernelObject.Kind.INHERIT_MUTEX;
        }
        return (in.peek(1).is("(") || in.peek(1).isWord()) && in.accept("ceiling")
                ? KernelObject.Kind.CEILING_MUTEX
                : KernelObject.Kind.MUTEX;
    }

    private Expr ceiling() {
        in.expect("(");
        Expr ceiling = expressions.expression();
        in.expect(")");
        return ceiling;
    }

    private Decl proc() {
        Token name = in.name("the name of the proc");
        return new Decl.Proc(name.position(), name.text(), in.parenthesised(this::parameter), statements.body());
    }

    private Decl.Parameter parameter() {
        String type = "int";
        // C passes a semaphore as "semaphore *s".
        if (in.peek(1).isWord()
                || (in.peek(1).is("*") && !WORD_TYPES.contains(in.peek().text()))) {
            type = in.name("a type").text();
            in.accept("*");
        }
        Token name = in.name("a parameter");
        return new Decl.Parameter(name.position(), name.text(), type.equals("boolean") ? "bool" : type);
    }

    /** A parameter of a module, or the index of a family. */
    private Decl.Parameter number() {
        Decl.Parameter parameter = parameter();
        if (parameter.isReference()) {
            throw new InputException(
                    parameter.position(),
                    "this parameter is an 'int' or a 'bool', not '" + parameter.type()
                            + "'; only a proc takes other types");
        }
        return parameter;
    }

    private Decl process(boolean daemon, boolean dormant) {
        Token name = in.name("the name of the process");
        Decl.Family family = in.accept("(") && !in.accept(")") ? family() : null;
        Expr priority = null;
        Expr core = null;
        while (true) {
            boolean option = !ExpressionParser.isAssignment(in.peek(1));
            if (option && priority == null && in.accept("priority")) {
                priority = expressions.conditional();
            } else if (option && core == null && in.accept("core")) {
                core = expressions.conditional();
            } else {
                return new Decl.ProcessDef(
                        name.position(), name.text(), daemon, dormant, family, priority, core, statements.body());
            }
        }
    }

    private Decl.Family family() {
        Decl.Parameter index = in.peek(1).is("in")
                ? new Decl.Parameter(in.position(), in.name("an index").text(), "int")
                : number();
        if (!in.accept("in")) {
            throw in.expected("a range, as in (i in 0..N-1),");
        }
        Expr low = expressions.conditional();
        in.expect("..");
        Expr high = expressions.conditional();
        in.expect(")");
        return new Decl.Family(index.position(), index.name(), low, high);
    }

    private Decl module() {
        Token name = in.name("the name of the module");
        List<Decl.Parameter> parameters = in.at("(") ? in.parenthesised(this::number) : List.of();
        Token open = in.expect("{");
        List<Decl> declarations = declarations(true);
        in.close(open);
        return new Decl.ModuleDef(name.position(), name.text(), parameters, declarations);
    }

    private Decl setting() {
        Position position = in.position();
        String key = hyphenated("a machine option");
        in.expect("=");
        Position at = in.position();
        boolean alone = in.peek(1).is(",") || in.peek(1).is(";");
        if (MachineOption.find(key).filter(MachineOption::takesName).isPresent()
                || (alone && (in.at("on") || in.at("off")))) {
            return new Decl.Setting(position, key, new Expr.Text(at, hyphenated("a name")));
        }
        // A number is kept as text, since a seed or a number of cycles may exceed a word.
        return new Decl.Setting(
                position,
                key,
                alone && in.peek().kind() == Token.Kind.NUMBER
                        ? new Expr.Text(at, in.next().text())
                        : expressions.conditional());
    }

    private String hyphenated(String what) {
        int start = in.mark();
        do {
            in.name(what);
        } while (in.accept("-"));
        return in.textSince(start);
    }

    private List<Decl> instances() {
        Token type = in.peek();
        Token after = in.peek(2);
        if (!type.isWord()
                || !in.peek(1).isWord()
                || WORD_TYPES.contains(type.text())
                || type.is("void")
                || type.is("public")
                || after.is("=")
                || after.is("{")
                || after.isWord()) {
            throw notADeclaration(type);
        }
        in.next();
        return list(() -> {
            String name = in.name("the name of the instance").text();
            Expr size = expressions.size();
            if (in.at("(") && in.peek(2).is("in")) {
                throw notADeclaration(type);
            }
            List<Expr> arguments = in.at("(") ? expressions.arguments() : List.of();
            if (in.at("{")) {
                throw notADeclaration(type);
            }
            return new Decl.Instance(type.position(), type.text(), name, size, arguments);
        });
    }

    private InputException notADeclaration(Token first) {
        String message;
        if (first.is("}")) {
            message = "this '}' closes nothing: there is a brace too many, or a '{' is missing above";
        } else if (first.is("void")
                || first.is("function")
                || first.is("procedure")
                || (WORD_TYPES.contains(first.text()) && in.peek(2).is("("))) {
            message = "a procedure is declared with 'proc', not " + first.describe();
        } else if (WORD_TYPES.contains(first.text())) {
            message = "a variable outside a process is shared: write 'shared " + first.text() + "'";
        } else if (first.is("#")) {
            message = "a comment begins with //, not with '#', and a constant with 'const'";
        } else if (first.is("public") || first.is("class") || first.is("package")) {
            message = "this looks like Java, which only 'turnstile grade' reads, from a .java file";
        } else {
            String hint = first.isWord() ? Names.hint(first.text(), KEYWORDS) : "";
            message = "expected a declaration, such as 'shared' or 'process', but found " + first.describe() + hint;
        }
        return new InputException(first.position(), message);
    }
}

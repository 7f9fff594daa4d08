package turnstile.grade.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import turnstile.isa.source.InputException;

/**
 * Writes a method as a proc, an instruction at a time. The JVM's locals become l0, l1, ... and its stack s0, s1, ...
 * A long takes two places, as in the JVM, and has its value in the lower.
 */
final class MethodWriter {
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", ">=", ">", "<=");

    private final ModuleWriter module;
    private final Method method;
    private final MethodNode node;
    private AbstractInsnNode current;
    private int depth;

    MethodWriter(ModuleWriter module, Method method) {
        this.module = module;
        this.method = method;
        this.node = method.node();
        this.current = node.instructions.getFirst();
    }

    void write() {
        List<Integer> parameters = places(!method.is(Opcodes.ACC_STATIC), node.desc, 0);
        line("proc " + module.procOf(method)
                + parameters.stream().map(place -> "l" + place).collect(Collectors.joining(", ", "(", ") {")));
        Stream<String> locals = IntStream.range(0, node.maxLocals)
                .filter(place -> !parameters.contains(place))
                .mapToObj(place -> "l" + place);
        line(Stream.concat(locals, IntStream.range(0, node.maxStack + 3).mapToObj(place -> "s" + place))
                .collect(Collectors.joining(", ", "int _r, _m, ", ";")));
        if (method.is(Opcodes.ACC_SYNCHRONIZED)) {
            module.use("monitor", method.at(null));
            line("_m = " + (method.is(Opcodes.ACC_STATIC) ? module.heap.classObject(method.owner().name) : "l0")
                    + "; _enter(_m);");
        }
        Frame<BasicValue>[] frames = frames();
        for (int i = 0; i < frames.length; i++) {
            current = node.instructions.get(i);
            if (current instanceof LabelNode label) {
                line(name(label) + ": skip;");
            } else if (frames[i] != null && current.getOpcode() >= 0) {
                Frame<BasicValue> frame = frames[i];
                depth = IntStream.range(0, frame.getStackSize())
                        .map(entry -> frame.getStack(entry).getSize())
                        .sum();
                line(translate(current.getOpcode()));
            }
        }
        line("_out: " + (method.is(Opcodes.ACC_SYNCHRONIZED) ? "_exit(_m); " : "") + "return _r; }");
    }

    private Frame<BasicValue>[] frames() {
        try {
            return new Analyzer<>(new BasicInterpreter()).analyze(method.owner().name, node);
        } catch (AnalyzerException e) {
            throw method.unsupported(null, "this method's bytecode");
        }
    }

    private void line(String text) {
        module.line(text, method.at(current));
    }

    /** Where a receiver and the arguments lie, counting from {@code first}. */
    private static List<Integer> places(boolean hasReceiver, String descriptor, int first) {
        List<Integer> places = new ArrayList<>(hasReceiver ? List.of(first) : List.of());
        int next = first + places.size();
        for (Type type : Type.getArgumentTypes(descriptor)) {
            places.add(next);
            next += type.getSize();
        }
        return places;
    }

    /** The stack place so far below the top; 0 is the first free one. */
    private String s(int below) {
        return "s" + (depth - below);
    }

    private String name(LabelNode label) {
        return "L" + node.instructions.indexOf(label);
    }

    private String translate(int opcode) {
        if (current instanceof MethodInsnNode call) {
            return call(call);
        } else if (current instanceof FieldInsnNode access) {
            return field(access);
        } else if (current instanceof JumpInsnNode jump) {
            return "if (" + condition(opcode) + ") goto " + name(jump.label) + ";";
        } else if (current instanceof VarInsnNode local) {
            return opcode < Opcodes.ISTORE
                    ? s(0) + " = l" + local.var + ";"
                    : "l" + local.var + " = " + s(opcode == Opcodes.LSTORE ? 2 : 1) + ";";
        } else if (current instanceof IincInsnNode increment) {
            return "l" + increment.var + " += " + increment.incr + ";";
        } else if (current instanceof TableSwitchInsnNode table) {
            return choose(IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
        } else if (current instanceof LookupSwitchInsnNode lookup) {
            return choose(lookup.keys, lookup.labels, lookup.dflt);
        } else if (opcode <= Opcodes.LDC) {
            return constant(opcode);
        }
        return opcode >= Opcodes.POP && opcode <= Opcodes.LCMP
                ? StackCode.of(opcode, depth).orElseThrow(this::unsupported)
                : other(opcode);
    }

    private InputException unsupported() {
        int opcode = current.getOpcode();
        return method.unsupported(
                current,
                switch (opcode) {
                    case Opcodes.INVOKEDYNAMIC -> "a lambda or method reference";
                    case Opcodes.MULTIANEWARRAY -> "an array of arrays";
                    case Opcodes.CALOAD, Opcodes.CASTORE, Opcodes.SALOAD, Opcodes.SASTORE ->
                        "an array of char or short";
                    default ->
                        opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR ? "this bit operation" : "floating point";
                });
    }

    private String constant(int opcode) {
        Object value = constantValue(opcode);
        if (value instanceof Integer || value instanceof Long) {
            long number = ((Number) value).longValue();
            return number == (int) number
                    ? s(0) + " = " + (number == Integer.MIN_VALUE ? (number + 1) + " - 1" : number) + ";"
                    : "assume false;";
        }
        if (value instanceof Number) {
            throw unsupported();
        }
        boolean ownClass = value instanceof Type type && module.classes.get(type.getInternalName()) != null;
        return s(0) + " = " + (ownClass ? module.heap.classObject(((Type) value).getInternalName()) : "OPAQUE") + ";";
    }

    private Object constantValue(int opcode) {
        if (current instanceof LdcInsnNode ldc) {
            return ldc.cst;
        } else if (current instanceof IntInsnNode push) {
            return push.operand;
        } else if (opcode > Opcodes.LCONST_1) {
            throw unsupported();
        } else if (opcode >= Opcodes.LCONST_0) {
            return opcode - Opcodes.LCONST_0;
        }
        return opcode <= Opcodes.ACONST_NULL ? 0 : opcode - Opcodes.ICONST_0;
    }

    private String condition(int opcode) {
        return switch (opcode) {
            case Opcodes.GOTO -> "true";
            case Opcodes.IFNULL -> s(1) + " == 0";
            case Opcodes.IFNONNULL -> s(1) + " != 0";
            case Opcodes.IF_ACMPEQ, Opcodes.IF_ACMPNE -> {
                line("assume " + s(1) + " != OPAQUE || " + s(2) + " != OPAQUE;");
                yield s(2) + " " + COMPARISONS.get(opcode - Opcodes.IF_ACMPEQ) + " " + s(1);
            }
            default ->
                opcode < Opcodes.IF_ICMPEQ
                        ? s(1) + " " + COMPARISONS.get(opcode - Opcodes.IFEQ) + " 0"
                        : s(2) + " " + COMPARISONS.get(opcode - Opcodes.IF_ICMPEQ) + " " + s(1);
        };
    }

    private String choose(List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
        return IntStream.range(0, keys.size())
                        .mapToObj(i -> "if (" + s(1) + " == " + keys.get(i) + ") goto " + name(labels.get(i)) + "; ")
                        .collect(Collectors.joining())
                + "goto " + name(otherwise) + ";";
    }

    private String other(int opcode) {
        String type = current instanceof TypeInsnNode named ? named.desc : "";
        return switch (opcode) {
            case Opcodes.IALOAD, Opcodes.LALOAD, Opcodes.AALOAD, Opcodes.BALOAD ->
                s(2) + " = _at(" + s(2) + ", " + s(1) + ");";
            case Opcodes.IASTORE, Opcodes.AASTORE, Opcodes.BASTORE -> "_put(" + s(3) + ", " + s(2) + ", " + s(1) + ");";
            case Opcodes.LASTORE -> "_put(" + s(4) + ", " + s(3) + ", " + s(2) + ");";
            case Opcodes.ARRAYLENGTH -> s(1) + " = _size(" + s(1) + ");";
            case Opcodes.NEW -> s(0) + " = " + made(type) + ";";
            case Opcodes.NEWARRAY, Opcodes.ANEWARRAY ->
                s(0) + " = " + made(type) + "; if (" + s(0) + " != OPAQUE) size[" + s(0) + "] = " + s(1) + "; " + s(1)
                        + " = " + s(0) + ";";
            case Opcodes.CHECKCAST -> "";
            case Opcodes.INSTANCEOF ->
                "assume " + s(1) + " < OBJECTS; " + s(1) + " = " + module.heap.isInstance(s(1), type) + ";";
            case Opcodes.MONITORENTER, Opcodes.MONITOREXIT -> {
                module.use("monitor", method.at(current));
                yield (opcode == Opcodes.MONITORENTER ? "_enter(" : "_exit(") + s(1) + ");";
            }
            case Opcodes.IRETURN, Opcodes.ARETURN -> "_r = " + s(1) + "; goto _out;";
            case Opcodes.LRETURN -> "_r = " + s(2) + "; goto _out;";
            case Opcodes.RETURN -> "_r = 0; goto _out;";
            case Opcodes.ATHROW -> "_r = " + s(1) + "; " + unwind();
            default -> throw unsupported();
        };
    }

    private String made(String type) {
        String made = Reach.madeBy(current, method);
        if (type.startsWith("java/util/concurrent/Semaphore")) {
            throw delegates();
        }
        return made == null
                ? "OPAQUE"
                : current instanceof TypeInsnNode place && module.classes.isThrowable(made)
                        ? String.valueOf(module.heap.exception(place))
                        : module.heap.allocation(made);
    }

    private InputException delegates() {
        return new InputException(
                method.at(current),
                "this delegates to java.util.concurrent.Semaphore instead of building the operations");
    }

    /** Takes the exception in _r to the handler that catches it here, or else to the caller. */
    private String unwind() {
        StringBuilder code = new StringBuilder();
        int here = node.instructions.indexOf(current);
        for (TryCatchBlockNode block : node.tryCatchBlocks) {
            if (node.instructions.indexOf(block.start) <= here && here < node.instructions.indexOf(block.end)) {
                code.append("if (" + (block.type == null ? "true" : module.heap.isInstance("_r", block.type))
                        + ") { s0 = _r; goto " + name(block.handler) + "; } ");
            }
        }
        return code + "goto _out;";
    }

    private String field(FieldInsnNode access) {
        boolean reads = access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.GETSTATIC;
        Reach.Slot slot = module.reach.field(access).orElse(null);
        if (slot == null || access.desc.matches("[FD]") || module.classes.isThrowable(access.owner)) {
            if (reads
                    && access.owner.matches("java/lang/System|java/util/concurrent/TimeUnit|java/util/logging/Level")) {
                return s(0) + " = OPAQUE;";
            }
            throw method.unsupported(access, "the field " + Classes.simpleName(access.owner) + "." + access.name);
        }
        int value = reads ? 0 : Type.getType(access.desc).getSize();
        String object = s(slot.isStatic() ? value : value + 1);
        String check = slot.isStatic() ? "" : "_object(" + object + "); ";
        String word = module.heap.word(slot, object);
        if (!reads) {
            return check + word + " = " + s(value) + ";";
        }
        // A final field that can only refer to one object needs no step.
        OptionalInt only = slot.isReference()
                        && (slot.node().access & Opcodes.ACC_FINAL) != 0
                        && !access.desc.equals("Ljava/lang/Object;")
                ? module.heap.only(Type.getType(access.desc).getInternalName())
                : OptionalInt.empty();
        return check
                + (only.isPresent()
                        ? object + " = " + only.getAsInt()
                        : slot.isReference() ? "atomic " + object + " = _hold(" + word + ")" : object + " = " + word)
                + ";";
    }

    private String call(MethodInsnNode call) {
        boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC;
        int size = (Type.getArgumentsAndReturnSizes(call.desc) >> 2) - (hasReceiver ? 0 : 1);
        List<String> arguments = places(hasReceiver, call.desc, depth - size).stream()
                .map(place -> "s" + place)
                .toList();
        Map<String, Method> targets = module.reach.targets(call);
        if (targets.isEmpty()) {
            return platformCall(call, arguments, s(size));
        }
        StringBuilder code = new StringBuilder(hasReceiver ? "_object(" + arguments.get(0) + "); " : "");
        targets.forEach((type, target) ->
                code.append("if (" + (type.isEmpty() ? "true" : module.heap.isExactly(arguments.get(0), type))
                        + ") _r = " + module.procOf(target) + "(" + String.join(", ", arguments) + "); else "));
        code.append("assume false; ");
        if (!module.reach.exceptions.isEmpty()) {
            code.append("if (" + module.heap.isInstance("_r", "java/lang/Throwable") + ") { " + unwind() + " } ");
        }
        return code + s(size) + " = _r;";
    }

    private String platformCall(MethodInsnNode call, List<String> arguments, String result) {
        if (Reach.madeBy(call, method) != null) {
            return "_r = " + module.heap.allocation(Reach.CONDITION) + "; _lockOf[_r] = " + result + "; " + result
                    + " = _r;";
        }
        if (module.classes.isSubtype(call.owner, "java/util/concurrent/Semaphore")) {
            throw delegates();
        }
        Platform.Model model = Platform.model(call, module.classes)
                .orElseThrow(() -> method.unsupported(
                        call,
                        call.name.equals("<init>")
                                ? "the class " + Classes.simpleName(call.owner)
                                : Classes.simpleName(call.owner) + "." + call.name));
        if (!model.primitive().isEmpty()) {
            module.use(model.primitive(), method.at(call));
        }
        String code = Pattern.compile("\\$(\\d)")
                .matcher(model.code().replace("$SITE", String.valueOf(module.site())))
                .replaceAll(place -> arguments.get(Integer.parseInt(place.group(1))));
        String check = code.contains("value[") ? "_object(" + arguments.get(0) + "); " : "";
        return check
                + (!call.desc.endsWith(")V")
                        ? result + " = " + code + ";"
                        : code.isEmpty() || code.equals("OPAQUE") ? "" : code + ";");
    }
}

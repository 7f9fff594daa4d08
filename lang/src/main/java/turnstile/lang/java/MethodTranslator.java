package turnstile.lang.java;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import turnstile.isa.ClassLayout;
import turnstile.isa.Opcode;
import turnstile.isa.source.Position;
import turnstile.isa.source.SourceFile;
import turnstile.lang.ir.Op;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Target;
import turnstile.lang.ir.Var;

/** Translates the bytecode of one method to a procedure, instruction by instruction. */
final class MethodTranslator {
    /** In the order of the JVM's opcodes from IFEQ, and from IF_ICMPEQ, on. */
    private static final List<Opcode> CONDITIONS =
            List.of(Opcode.JE, Opcode.JNE, Opcode.JL, Opcode.JGE, Opcode.JG, Opcode.JLE);

    /** In the order of the JVM's opcodes from ILOAD, and from ISTORE, on. */
    private static final List<ClassLayout.Type> TYPES = List.of(
            ClassLayout.Type.INT,
            ClassLayout.Type.LONG,
            ClassLayout.Type.FLOAT,
            ClassLayout.Type.DOUBLE,
            ClassLayout.Type.REFERENCE);

    /** The operand of NEWARRAY, counted from T_BOOLEAN. */
    private static final String PRIMITIVES = "ZCFDBSIJ";

    private final Linker linker;
    private final JavaMethod method;
    private final MethodNode node;
    private final @Nullable SourceFile file;
    private final Procedure code;
    private final OperandStack stack;
    private final Exceptions exceptions;
    private final Calls calls;
    private final ObjectCode objects;
    private final Map<LabelNode, Target> targets = new HashMap<>();

    /** The object whose monitor a synchronized method holds, and whether its thread held that before. */
    private final Var monitor;

    private final Var heldBefore;

    private final Set<AbstractInsnNode> formatArguments = new HashSet<>();

    MethodTranslator(Linker linker, JavaMethod method, Procedure code) {
        this.linker = linker;
        this.method = method;
        this.node = method.node();
        this.file = linker.classes.fileOf(method.owner().name);
        this.code = code;
        this.stack = new OperandStack(code);
        this.exceptions = new Exceptions(linker, code);
        this.calls = new Calls(linker, code, exceptions);
        this.objects = new ObjectCode(linker, code, exceptions, method);
        this.monitor = code.newVar(ClassLayout.Type.REFERENCE);
        this.heldBefore = code.newVar(ClassLayout.Type.INT);
    }

    void translate() {
        AbstractInsnNode[] all = node.instructions.toArray();
        Frame<BasicValue>[] frames = frames();
        formatArguments.addAll(FormatArguments.storesIn(all, frames));
        if (file != null) {
            linker.loops.study(node);
        }
        Stream.of(all).filter(LineNumberNode.class::isInstance).findFirst().ifPresent(this::noteLine);
        begin();
        for (int i = 0; i < all.length; i++) {
            Frame<BasicValue> frame = frames[i];
            noteLine(all[i]);
            if (all[i] instanceof LabelNode label) {
                code.mark(target(label));
                exceptions.within(handlersAt(i));
            } else if (frame != null && all[i].getOpcode() >= 0) {
                stack.assume(IntStream.range(0, frame.getStackSize())
                        .mapToObj(place ->
                                Layouts.typeOf(frame.getStack(place).getType().getDescriptor()))
                        .toList());
                translate(all[i]);
            }
        }
        exceptions.finish(this::leave);
    }

    /** The types on the stack before each instruction; null where no run gets. */
    private Frame<BasicValue>[] frames() {
        try {
            // The analysis keeps notes in the method, and those of the library are shared.
            synchronized (node) {
                return new Analyzer<>(new BasicInterpreter()).analyzeAndComputeMaxs(method.owner().name, node);
            }
        } catch (AnalyzerException e) {
            throw new IllegalStateException("the bytecode of " + node.name + " is damaged", e);
        }
    }

    private void noteLine(AbstractInsnNode in) {
        if (file != null && in instanceof LineNumberNode line) {
            code.at(new Position(file, line.line, 1));
        }
    }

    private void begin() {
        int local = 0;
        for (Var parameter : code.parameters()) {
            code.set(stack.local(local, parameter.type()), Opcode.MOVE, parameter);
            local += parameter.type().words();
        }
        if (method.is(Opcodes.ACC_SYNCHRONIZED)) {
            code.set(
                    monitor,
                    Opcode.MOVE,
                    method.is(Opcodes.ACC_STATIC)
                            ? Natives.classObject(code, method.owner().name)
                            : code.parameters().get(0),
                    Op.Hint.NO_VALUE);
            Position body = code.at();
            code.at(headerBefore(body));
            objects.enterMonitor(monitor, heldBefore);
            code.at(body);
        }
    }

    /** The bytecode has no line for the header of a method, which is where a synchronized one waits. */
    private Position headerBefore(Position body) {
        return IntStream.iterate(body.line(), line -> line > 0, line -> line - 1)
                .filter(line -> body.file()
                        .line(line)
                        .matches(".*\\bsynchronized\\b.*\\b" + Pattern.quote(node.name) + "\\s*\\(.*"))
                .mapToObj(line -> new Position(body.file(), line, 1))
                .findFirst()
                .orElse(body);
    }

    private void leave() {
        if (method.is(Opcodes.ACC_SYNCHRONIZED)) {
            objects.exitMonitor(monitor, heldBefore);
        }
    }

    private Target target(LabelNode label) {
        return targets.computeIfAbsent(label, any -> new Target());
    }

    private List<Exceptions.Handler> handlersAt(int index) {
        return node.tryCatchBlocks.stream()
                .filter(block ->
                        node.instructions.indexOf(block.start) <= index && index < node.instructions.indexOf(block.end))
                .map(block -> new Exceptions.Handler(
                        block.type, target(block.handler), stack.variable("stack", 0, ClassLayout.Type.REFERENCE)))
                .toList();
    }

    private void translate(AbstractInsnNode in) {
        if (in instanceof VarInsnNode local) {
            moveLocal(local);
        } else if (in instanceof IincInsnNode increment) {
            Var local = stack.local(increment.var, ClassLayout.Type.INT);
            code.set(local, Opcode.ADD, local, increment.incr);
        } else if (in instanceof LdcInsnNode constant) {
            pushConstant(constant.cst);
        } else if (in instanceof IntInsnNode number) {
            pushNumberOrArray(number);
        } else if (in instanceof JumpInsnNode jump) {
            jump(jump);
        } else if (in instanceof TableSwitchInsnNode table) {
            choose(IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
        } else if (in instanceof LookupSwitchInsnNode lookup) {
            choose(lookup.keys, lookup.labels, lookup.dflt);
        } else if (in instanceof FieldInsnNode field) {
            accessField(field);
        } else if (in instanceof MethodInsnNode call) {
            invoke(call);
        } else if (in instanceof InvokeDynamicInsnNode dynamic) {
            invoke(CallSites.desugar(linker.classes, method, dynamic));
        } else if (in instanceof TypeInsnNode type) {
            useType(type);
        } else if (in instanceof MultiANewArrayInsnNode array) {
            stack.push(objects.newArray(array.desc, stack.pop(array.dims)));
        } else {
            withoutOperand(in, in.getOpcode());
        }
    }

    private void moveLocal(VarInsnNode in) {
        if (in.getOpcode() < Opcodes.ISTORE) {
            stack.push(stack.local(in.var, TYPES.get(in.getOpcode() - Opcodes.ILOAD)));
        } else {
            code.set(stack.local(in.var, TYPES.get(in.getOpcode() - Opcodes.ISTORE)), Opcode.MOVE, stack.pop());
        }
    }

    private void pushConstant(Object constant) {
        if (constant instanceof String text) {
            stack.push(Natives.literal(code, text));
        } else if (constant instanceof Type type) {
            stack.push(Natives.classObject(code, type.getInternalName()));
        } else if (constant instanceof Double number) {
            stack.push(ClassLayout.Type.DOUBLE, Double.doubleToRawLongBits(number));
        } else if (constant instanceof Float number) {
            stack.push(ClassLayout.Type.FLOAT, Float.floatToRawIntBits(number));
        } else {
            stack.push(constant instanceof Long ? ClassLayout.Type.LONG : ClassLayout.Type.INT, constant);
        }
    }

    private void pushNumberOrArray(IntInsnNode in) {
        if (in.getOpcode() == Opcodes.NEWARRAY) {
            stack.push(objects.newArray("[" + PRIMITIVES.charAt(in.operand - Opcodes.T_BOOLEAN), stack.pop(1)));
        } else {
            pushConstant(in.operand);
        }
    }

    private void jump(JumpInsnNode in) {
        int opcode = in.getOpcode();
        List<Object> inputs = new ArrayList<>(List.of(target(in.label)));
        boolean binary = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
        if (opcode != Opcodes.GOTO) {
            inputs.addAll(binary ? stack.pop(2) : List.of(stack.pop(), 0));
        }
        boolean usersObjects = file != null || method.owner().name.contains("/AtomicReference");
        if (usersObjects && (opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE)) {
            inputs.add(Op.Hint.BY_IDENTITY);
        }
        code.add(
                opcode == Opcodes.GOTO
                        ? Opcode.JMP
                        : CONDITIONS.get(
                                opcode >= Opcodes.IFNULL
                                        ? opcode - Opcodes.IFNULL
                                        : (opcode - Opcodes.IFEQ) % CONDITIONS.size()),
                List.of(),
                inputs);
    }

    private void choose(List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
        Var value = stack.pop();
        for (int i = 0; i < keys.size(); i++) {
            code.add(Opcode.JE, target(labels.get(i)), value, keys.get(i));
        }
        code.add(Opcode.JMP, target(otherwise));
    }

    private void accessField(FieldInsnNode in) {
        if (in.getOpcode() == Opcodes.GETSTATIC || in.getOpcode() == Opcodes.GETFIELD) {
            stack.push(objects.loadField(in, in.getOpcode() == Opcodes.GETFIELD ? stack.pop() : null));
        } else {
            Var value = stack.pop();
            objects.storeField(in, in.getOpcode() == Opcodes.PUTFIELD ? stack.pop() : null, value);
        }
    }

    private void useType(TypeInsnNode in) {
        stack.push(
                switch (in.getOpcode()) {
                    case Opcodes.NEW -> objects.newObject(in.desc);
                    case Opcodes.ANEWARRAY ->
                        objects.newArray("[" + Type.getObjectType(in.desc).getDescriptor(), stack.pop(1));
                    case Opcodes.CHECKCAST -> objects.cast(stack.pop(), in.desc);
                    default -> objects.isInstance(stack.pop(), in.desc);
                });
    }

    private void invoke(MethodInsnNode in) {
        Linker.Signature signature = new Linker.Signature(in.owner, in.name, in.desc);
        boolean isStatic = in.getOpcode() == Opcodes.INVOKESTATIC;
        List<Var> arguments = stack.pop(signature.parameters(!isStatic).size());
        if (in.name.equals("<init>") && Linker.VALUE_CLASSES.contains(in.owner)) {
            constructValue(signature, arguments);
        } else if (isStatic
                && in.owner.equals("java/lang/Enum")
                && node.name.equals("valueOf")
                && "java/lang/Enum".equals(method.owner().superName)) {
            findConstant(arguments);
        } else if (isStatic || in.getOpcode() == Opcodes.INVOKESPECIAL) {
            linker.classes
                    .resolve(in.owner, in.name, in.desc)
                    .filter(any -> isStatic)
                    .ifPresent(callee -> objects.initialise(callee.owner().name));
            calls.exact(signature, arguments).ifPresent(stack::push);
        } else {
            exceptions.requireObject(arguments.get(0));
            calls.virtual(signature, arguments).ifPresent(stack::push);
        }
    }

    /** As in {@code new String("a")}: the value takes the place of the empty object, which javac has left on the stack. */
    private void constructValue(Linker.Signature constructor, List<Var> arguments) {
        Linker.Signature factory = new Linker.Signature(
                constructor.owner(),
                constructor.owner().endsWith("String") ? "construct" : "valueOf",
                constructor.descriptor().replace(")V", ")L" + constructor.owner() + ";"));
        Var value = calls.exact(factory, arguments.subList(1, arguments.size())).orElseThrow();
        stack.pop();
        stack.push(Natives.operation(code, "copy(Ljava/lang/Object;)Ljava/lang/Object;", value));
    }

    /** Only an enum's own {@code valueOf} calls that of {@code Enum}, which would need reflection to find the constants. */
    private void findConstant(List<Var> arguments) {
        String type = method.owner().name;
        Var constants = calls.exact(new Linker.Signature(type, "values", "()[L" + type + ";"), List.of())
                .orElseThrow();
        calls.call(
                        linker.support("constantNamed"),
                        Optional.of(ClassLayout.Type.REFERENCE),
                        List.of(constants, arguments.get(0), arguments.get(1)))
                .ifPresent(stack::push);
    }

    private void withoutOperand(AbstractInsnNode in, int opcode) {
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DCONST_1) {
            pushConstant(List.<Object>of(-1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d)
                    .get(opcode - Opcodes.ICONST_M1));
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            List<Var> operands = stack.pop(2);
            stack.push(objects.loadElement(opcode - Opcodes.IALOAD, operands.get(0), operands.get(1)));
        } else if (formatArguments.contains(in)) {
            List<Var> operands = stack.pop(3);
            objects.storeFormatArgument(operands.get(0), operands.get(1), operands.get(2));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            List<Var> operands = stack.pop(3);
            objects.storeElement(opcode - Opcodes.IASTORE, operands.get(0), operands.get(1), operands.get(2));
        } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            stack.duplicate((opcode - Opcodes.DUP) / 3 + 1, (opcode - Opcodes.DUP) % 3);
        } else if (Arithmetic.handles(opcode)) {
            stack.push(new Arithmetic(code, exceptions).write(opcode, stack.pop(Arithmetic.operandsOf(opcode))));
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            leave();
            code.add(Opcode.RETURN, stack.pop(opcode == Opcodes.RETURN ? 0 : 1).toArray());
        } else {
            other(in, opcode);
        }
    }

    private void other(AbstractInsnNode in, int opcode) {
        switch (opcode) {
            case Opcodes.ACONST_NULL -> stack.push(ClassLayout.Type.REFERENCE, 0);
            case Opcodes.SWAP -> stack.swap();
            case Opcodes.ARRAYLENGTH -> stack.push(objects.length(stack.pop()));
            case Opcodes.ATHROW -> raise(in, stack.pop());
            case Opcodes.MONITORENTER -> {
                Var object = stack.pop();
                exceptions.requireObject(object);
                objects.enterMonitor(
                        file == null ? object : code.compute(object.type(), Opcode.MOVE, object, Op.Hint.BY_IDENTITY),
                        heldBefore(in));
            }
            case Opcodes.MONITOREXIT -> objects.exitMonitor(stack.pop(), heldBefore(in));
            // NOP and POP need no code, since the next instruction knows its own stack.
            default -> {}
        }
    }

    /** javac keeps the object of a synchronized block in a local, which it stores or loads just before. */
    private Var heldBefore(AbstractInsnNode in) {
        AbstractInsnNode before = in.getPrevious();
        while (!(before instanceof VarInsnNode)) {
            before = before.getPrevious();
        }
        return stack.variable("monitor", ((VarInsnNode) before).var, ClassLayout.Type.INT);
    }

    /** A false assert fails at once, so that a pool or a catch-all cannot swallow it. */
    private void raise(AbstractInsnNode in, Var exception) {
        exceptions.requireObject(exception);
        if (in.getPrevious() instanceof MethodInsnNode call
                && call.owner.equals("java/lang/AssertionError")
                && !exceptions.catchesAssertions()) {
            calls.call(linker.support("uncaught"), Optional.empty(), List.of(exception));
        }
        exceptions.raise(exception);
    }
}

package turnstile.lang.java;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import turnstile.hw.NativeFunction;
import turnstile.hw.Operations;
import turnstile.isa.Opcode;
import turnstile.lang.ir.Procedure;
import turnstile.lang.ir.Var;

/** Which methods of strings, boxes and {@code Math} are left to a {@link NativeFunction} of the machine. */
final class Natives {
    /** These throw for no contents of their arguments, so they need those only if their result is needed. */
    private static final Pattern TOTAL = Pattern.compile(
            "Math\\.(?!.*Exact|floor[DM]|ceil[DM]|clamp).*|Operations\\.(?!repeated|part).*|.*\\.(valueOf\\([ZCBSIJFD]\\)|\\w+Value\\(|to\\w*String\\(|length\\(|isEmpty\\(|equals|hashCode\\(|compare\\(|trim\\(|strip\\(|to(Upper|Lower)Case\\(|min\\(|max\\(|sum\\().*");

    private Natives() {}

    static String nameOf(Linker.Signature signature) {
        return signature.owner().replaceFirst("^java/lang/", "") + "." + signature.name() + signature.descriptor();
    }

    /** The library's own method comes first, but not one that it merely inherits from {@code Object}. */
    static boolean replaces(Linker.Signature signature, Optional<JavaMethod> inLibrary) {
        return signature.owner().startsWith("java/lang/")
                && inLibrary
                        .filter(method -> method.owner().name.equals(signature.owner()))
                        .isEmpty()
                && NativeFunction.exists(nameOf(signature));
    }

    static boolean mayThrow(String name) {
        return !TOTAL.matcher(name).matches();
    }

    /** Writes one of the {@link Operations}, which is named with its descriptor. */
    static Var operation(Procedure code, String nameAndDescriptor, Object... arguments) {
        Var result = code.newVar(Layouts.typeOf(nameAndDescriptor.substring(nameAndDescriptor.indexOf(')') + 1)));
        code.add(
                Opcode.NATIVE,
                List.of(result),
                Stream.concat(Stream.of("Operations." + nameAndDescriptor), Stream.of(arguments))
                        .toList());
        return result;
    }

    static Var literal(Procedure code, String text) {
        return operation(code, "literal(Ljava/lang/String;)Ljava/lang/String;", text);
    }

    static Var classObject(Procedure code, String name) {
        return operation(code, "type(Ljava/lang/String;)Ljava/lang/Object;", name.replace('/', '.'));
    }
}

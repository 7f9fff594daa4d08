package turnstile.grade.java;

import java.util.List;

/** One call of the interface that an assignment asks for. Its aliases match in any letter case. */
public record Operation(String name, List<String> aliases, List<String> parameters, boolean returnsValue) {
    public int arguments() {
        return parameters.size();
    }
}

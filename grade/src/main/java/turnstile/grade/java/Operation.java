package turnstile.grade.java;

import java.util.List;

/** One call of the interface that an assignment asks for. Its aliases match in any letter case. */
public record Operation(String name, List<String> aliases, int arguments, boolean returnsValue) {}

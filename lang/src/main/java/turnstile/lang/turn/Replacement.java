package turnstile.lang.turn;

import java.util.List;
import turnstile.lang.turn.syntax.Decl;

/**
 * What {@code --use} builds a type from: a module, and the declarations of its file and imports. The program does not
 * see their names, and takes none of their processes, claims or machine defaults.
 */
public record Replacement(Decl.ModuleDef module, List<Decl> declarations) {}

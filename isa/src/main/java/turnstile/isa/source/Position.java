package turnstile.isa.source;

/** A place in a source file. Lines and columns count from 1. */
public record Position(SourceFile file, int line, int column) {
    public String lineText() {
        return file.line(line);
    }

    public boolean sameLine(Position other) {
        return line == other.line && file.equals(other.file);
    }

    @Override
    public String toString() {
        return file.name() + ":" + line + ":" + column;
    }
}

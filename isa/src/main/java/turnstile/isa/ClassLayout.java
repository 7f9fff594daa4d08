package turnstile.isa;

import java.util.List;

/** The words of the objects of one class, in order. An array's name ends in {@code []}, and its one field repeats. */
public record ClassLayout(String name, List<Field> fields) {
    /** What a field holds. A long or a double takes two words, the low one first. */
    public enum Type {
        INT,
        BOOLEAN,
        CHAR,
        FLOAT,
        LONG,
        DOUBLE,
        REFERENCE;

        public int words() {
            return this == LONG || this == DOUBLE ? 2 : 1;
        }
    }

    /** One whose name begins with an underscore belongs to the library, and names nothing in a story. */
    public record Field(String name, Type type) {}

    public boolean isArray() {
        return name.endsWith("[]");
    }

    /** Without its package and the classes around it. An anonymous class has the name of the class that it is in. */
    public String simpleName() {
        String named = name.replaceAll("\\$+(Lambda)?\\d+(?=$|\\[)", "");
        return named.substring(Math.max(named.lastIndexOf('.'), named.lastIndexOf('$')) + 1);
    }

    public int words() {
        return fields.stream().mapToInt(field -> field.type.words()).sum();
    }
}

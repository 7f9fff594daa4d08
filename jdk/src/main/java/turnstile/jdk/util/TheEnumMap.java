package turnstile.jdk.util;

/** Stands for {@link java.util.EnumMap}. The natural order of constants is that of their declaration. */
public class TheEnumMap<K, V> extends TheTreeMap<K, V> {
    public TheEnumMap(Class<K> type) {}
}

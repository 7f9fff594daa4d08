package turnstile.jdk.util;

import java.util.List;

/** Stands for {@link java.util.AbstractList}. */
public abstract class TheAbstractList<E> extends Indexed<E> implements List<E> {}

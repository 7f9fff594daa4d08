import java.util.*;
import java.util.function.*;

public class Language {
    static StringBuilder log = new StringBuilder();

    interface Shape {
        int SIDES = note("Shape", 4);
        double area();
        default String name() { return getClass().getSimpleName() + ":" + area(); }
        static Shape unit() { return () -> 1; }
    }
    sealed interface Tree permits Leaf, Node {}
    record Leaf(long value, double weight, char mark, boolean red) implements Tree {}
    record Node(Tree left, Tree right, String label) implements Tree {
        Node { if (left == null) throw new IllegalArgumentException("no left"); }
    }
    record Square(float side) implements Shape { public double area() { return side * side; } }
    enum Op implements IntBinaryOperator {
        ADD("+") { public int applyAsInt(int a, int b) { return a + b; } },
        DIV("/") { public int applyAsInt(int a, int b) { return a / b; } };
        final String sign;
        Op(String sign) { this.sign = sign; }
    }
    static class Base {
        static int a = note("Base", 1);
        int x = 1;
        Base() { log.append(show()); }
        String show() { return "base"; }
        private String own() { return "base's"; }
        String callOwn() { return own(); }
        Object copy() { return this; }
    }
    static class Derived extends Base implements Cloneable {
        static int b = note("Derived", 2);
        long x = 2;
        @Override String show() { return "derived" + x + super.show(); }
        String own() { return "derived's"; }
        @Override Derived copy() { try { return (Derived) clone(); } catch (CloneNotSupportedException e) { return null; } }
    }
    static class Broken { static int value = 1 / Integer.parseInt("0"); }
    static class Resource implements AutoCloseable {
        final String name;
        Resource(String name) { this.name = name; }
        public void close() { log.append("close ").append(name); throw new IllegalStateException(name); }
    }
    static class Oops extends Exception {
        final int code;
        Oops(int code, Throwable cause) { super("code " + code, cause); this.code = code; }
    }
    static class Worker extends Thread {
        int slot = 7;
        String end = "mine";
        static String current() { return "my current"; }
        String park() { return "my park"; }
    }
    int depth = 3;
    class Inner { int twice() { return depth++ * 2; } }

    static int note(String what, int value) { log.append(what).append(' '); return value; }
    static long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
    static int sum(int... all) { int s = 0; for (int each : all) s += each; return s; }
    @SuppressWarnings("finally")
    static int overridden() { try { throw new RuntimeException(); } finally { return 2; } }
    static int kept() { int i = 1; try { return i; } finally { i++; } }
    static synchronized void failLocked() { throw new UnsupportedOperationException("locked"); }

    interface Trial { Object get() throws Throwable; }
    static void show(Trial trial) {
        try { System.out.println(trial.get()); }
        catch (NullPointerException | ClassCastException e) { System.out.println(e.getClass()); }
        catch (Throwable e) { System.out.println(e); }
    }

    public static void main(String[] args) {
        show(() -> new Derived().show() + ((Base) new Derived()).x + new Derived().callOwn() + log);
        show(() -> { Derived d = new Derived(); d.x = 1L << 40; return d.copy().x + " " + (d.copy() != d); });
        show(() -> new Square(1.5f).name() + Shape.unit().area() + Shape.SIDES + log);
        show(() -> new Node(new Leaf(1L << 33, 0.5, 'x', true), null, "n"));
        show(() -> new Leaf(1, 2, 'c', false).equals(new Leaf(1, 2, 'c', false)) + " " + new Leaf(1, 2, 'c', false).hashCode());
        show(() -> new Node(null, null, ""));
        show(() -> Arrays.toString(Op.values()) + Op.valueOf("DIV").sign + Op.ADD.compareTo(Op.DIV) + Op.DIV.ordinal());
        show(() -> Op.DIV.applyAsInt(1, 0));
        show(() -> Op.valueOf("MUL"));
        show(() -> Op.valueOf(null));
        show(() -> switch (Op.DIV) { case ADD -> 1; case DIV -> 2; });
        show(() -> { String s = ""; for (String k : "Aa BB c".split(" ")) switch (k) { case "Aa": s += 1; case "BB": s += 2; break; default: s += 3; } return s; });
        show(() -> Broken.value);
        show(() -> Broken.value);
        show(() -> { log.setLength(0); try (Resource a = new Resource("a"); Resource b = new Resource("b")) { throw new Oops(3, new Error("why")); } catch (Oops e) { return e + " " + e.getCause() + Arrays.toString(e.getSuppressed()) + log; } });
        show(() -> overridden() + " " + kept() + " " + fib(15) + " " + depth(3000) + " " + sum() + sum(1, 2));
        show(() -> { try { failLocked(); return 0; } catch (RuntimeException e) { return Thread.holdsLock(Language.class); } });
        show(() -> { Object o = new Object(); synchronized (o) { synchronized (o) { o.notify(); } o.notifyAll(); } o.notify(); return 0; });
        show(() -> { Language l = new Language(); return l.new Inner().twice() + l.new Inner().twice(); });
        show(() -> { Integer a = 127, b = 127, c = 128, d = 128, e = c; return (a == b) + " " + (c == d) + " " + (c == e) + " " + c.equals(d); });
        show(() -> { Long a = 5L; return a.equals(5) + " " + (a == 5) + " " + ((Object) 'a' == (Object) 'a') + ((Object) 1.0 == (Object) 1.0); });
        show(() -> { @SuppressWarnings("removal") Integer a = new Integer(1); return a == Integer.valueOf(1); });
        show(() -> { String a = "ab", b = "a"; return (a == "a" + "b") + " " + (a == b + "b") + " " + (a == (b + "b").intern()) + (a == new String(a)) + (a == a.trim()); });
        show(() -> { List<Integer> l = new ArrayList<>(List.of(1000)); return (l.get(0) == l.get(0)) + " " + (l.get(0) == (Integer) 1000); });
        show(() -> { Integer none = null; return none + 1; });
        show(() -> (String) (Object) 1);
        show(() -> (Runnable) (Object) "s");
        show(() -> (Object[]) (Object) new int[0]);
        show(() -> "a".concat(null));
        show(() -> { Object[] o = new String[1]; o[0] = 1; return o[0]; });
        show(() -> { long[][][] g = new long[2][3][]; g[1][2] = new long[] {1, -1}; return Arrays.deepToString(g) + g[1][2].clone()[1]; });
        show(() -> new int[-1]);
        show(() -> new int[0][-1]);
        show(() -> (new double[2])[2]);
        show(() -> { byte[] b = {127}; b[0]++; short s = 1; s <<= 15; char c = 'a'; c += 1.5; return b[0] + " " + s + c + (int) c; });
        show(() -> { int m = Integer.MIN_VALUE, n = -1; return m / n + " " + m % n + " " + -m + " " + (n >>> 33) + " " + (1 << n) + " " + -7 % (n + 4); });
        show(() -> { double z = 0, n = z / z; return (n < 1) + " " + (n >= 1) + (n != n) + (int) n + (long) (1 / z) + (z == -z) + 1 / -z + (char) (z + 65); });
        show(() -> { long z = 0; return 1 % z; });
        show(() -> { float f = 16777216f; f++; long big = Long.MAX_VALUE; return f + " " + (float) big + " " + (int) big + " " + 0.1f * f % 7; });
        show(() -> { long[] a = {1, 2}; int i = 0; long v = a[i++] += a[i]++ + i; return v + Arrays.toString(a); });
        show(() -> { Object o = List.of(1); return o instanceof Collection<?> c && !(o instanceof Set) && !(o instanceof Deque) ? c.size() : -1; });
        show(() -> { Function<Integer, int[]> f = int[]::new; Supplier<List<String>> s = ArrayList::new; return f.apply(2).length + "" + s.get(); });
        show(() -> { BiFunction<String, Integer, Character> f = String::charAt; ToLongFunction<Integer> g = Integer::intValue; return f.andThen(Character::toUpperCase).apply("ab", 1) + "" + g.applyAsLong(4); });
        show(() -> { BinaryOperator<Long> f = Long::sum; IntFunction<Object> g = Long::valueOf; return f.apply(1L, 2L) + " " + g.apply(1).getClass(); });
        show(() -> { int n = 0; outer: for (int i = 0; ; i++) { do { if (i == 3) break outer; if (++n % 2 == 0) continue outer; } while (true); } return n; });
        show(() -> { int k = 4; class Local { public String toString() { return "local" + k; } } return new Local() + " " + new Object() { int z = k; }.z + (Object) null + 1.0f + 'c' + 2L + "\1\2"; });
        show(() -> { Worker w = new Worker(); return w.slot + w.end + Worker.current() + w.park() + w.isAlive() + (w.getId() != Thread.currentThread().getId()); });
        show(() -> String[].class.getName() + Leaf.class.getSimpleName() + (new Derived().getClass() == Derived.class));
        show(() -> new Object() { public String toString() { return null; } } + "!");
        show(() -> { try { assert args.length > 0 : 42; return "off"; } catch (AssertionError e) { return e.getMessage(); } });
        show(() -> { Thread.sleep(-1); return "slept"; });
        show(() -> """
            two
              lines""");
    }
}

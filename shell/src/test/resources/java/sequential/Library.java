import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

public class Library {
    enum Colour { RED, GREEN, BLUE }
    interface Trial { Object get() throws Throwable; }
    static void show(Trial trial) {
        try { System.out.println(trial.get()); } catch (Throwable e) { System.out.println(e.getClass().getName()); }
    }

    public static void main(String[] args) {
        show(() -> String.format("%5d|%-6s|%06.2f|%x|%c|%b|%,d|%e|%%|%2$s%n", 42, Colour.RED, Math.PI, 255L, 'c', null, 1234567, 1e-5));
        show(() -> Integer.parseInt(" 1"));
        show(() -> "abc".substring(2, 1));
        show(() -> "ab".repeat(-1));
        show(() -> Math.addExact(Integer.MAX_VALUE, 1));
        show(() -> Math.floorMod(-7, 3) + " " + Math.round(-2.5) + Math.pow(2, 0.5) + Long.toHexString(-1) + Integer.toBinaryString(5));
        show(() -> "a,b,,".split(",").length + "Hello".replace("l", "L").indexOf('L') + "x".compareTo("y") + String.join("-", List.of("a", "b")));
        show(() -> "abc".contains(new StringBuilder("b")) + " " + "abc".contentEquals(new StringBuilder("abc")) + "abc".equals(new StringBuilder("abc")));
        show(() -> new StringBuilder("abc").insert(1, 2.5).reverse().deleteCharAt(0).append(new char[] {'x'}).append(1L).replace(0, 1, "Z"));
        show(() -> { List<Integer> l = new ArrayList<>(List.of(3, 1, 2)); l.remove(1); l.remove((Integer) 3); l.add(0, 9); l.sort(null); return l + " " + l.hashCode() + l.equals(List.of(2, 9)); });
        show(() -> { List<Integer> l = new ArrayList<>(List.of(1, 2, 3)); for (int each : l) l.remove((Integer) each); return l; });
        show(() -> { List<Integer> l = new LinkedList<>(List.of(1, 2)); for (int each : l) l.remove((Integer) each); return l; });
        show(() -> { List<Integer> l = new ArrayList<>(List.of(1, 2, 3, 4)); l.subList(1, 3).clear(); l.removeIf(x -> x > 3); return l; });
        show(() -> new ArrayList<>().get(0));
        show(() -> new Vector<>().get(0));
        show(() -> new LinkedList<>().removeFirst());
        show(() -> new Stack<>().pop());
        show(() -> new ArrayDeque<>().add(null));
        show(() -> List.of(1).add(2));
        show(() -> Arrays.asList(1).add(2));
        show(() -> { Map<String, Integer> m = new HashMap<>(); for (String w : "the quick brown fox jumps over the lazy dog and runs far away from all of us".split(" ")) m.merge(w, 1, Integer::sum); return m; });
        show(() -> { Set<Integer> s = new HashSet<>(); for (int i = 0; i < 20; i++) s.add(i * 37 - 100); return s; });
        show(() -> { TreeMap<Integer, String> m = new TreeMap<>(Map.of(1, "a", 5, "b", 9, "c")); return m.floorKey(6) + " " + m.firstEntry(); });
        show(() -> { Map<Colour, Integer> m = new EnumMap<>(Colour.class); m.put(Colour.BLUE, 1); m.put(Colour.RED, 2); return m; });
        show(() -> { Queue<Integer> q = new PriorityQueue<>(Comparator.reverseOrder()); q.addAll(List.of(2, 7, 1, 8)); return q + " " + q.poll() + q; });
        show(() -> { int[] a = {5, 3, 9, 1}; Arrays.sort(a); System.arraycopy(a, 0, a, 1, 3); return Arrays.toString(a) + Arrays.binarySearch(a, 4) + Arrays.stream(a).sum(); });
        show(() -> { System.arraycopy(null, 0, new int[1], 0, 1); return 0; });
        show(() -> Stream.of("bb", "a", "ccc").sorted(Comparator.comparing(String::length)).map(String::toUpperCase).collect(Collectors.joining(",")));
        show(() -> IntStream.rangeClosed(1, 5).filter(i -> i % 2 == 1).boxed().collect(Collectors.toList()));
        show(() -> Optional.empty().get());
        show(() -> new Random().nextInt(0));
        show(() -> { Scanner in = new Scanner("12 x 3.5\nrest"); return in.nextInt() + in.next() + in.nextDouble() + in.nextLine() + in.nextLine() + in.hasNext(); });
        show(() -> new Scanner("x").nextInt());
        show(() -> { AtomicLong a = new AtomicLong(1L << 40); return a.compareAndSet(0, 1) + " " + a.updateAndGet(x -> x + 1) + a; });
        show(() -> { AtomicReference<Integer> r = new AtomicReference<>(1000); return r.compareAndSet(1000, 1); });
        show(() -> { ReentrantLock l = new ReentrantLock(); l.lock(); l.lock(); l.unlock(); return l.getHoldCount() + " " + l.isLocked(); });
        show(() -> { new ReentrantLock().unlock(); return 0; });
        show(() -> { new ReentrantLock().newCondition().signal(); return 0; });
        show(() -> { new ReentrantReadWriteLock().readLock().unlock(); return 0; });
        show(() -> { Semaphore s = new Semaphore(-1); s.release(3); return s.tryAcquire(3) + " " + s.drainPermits(); });
        show(() -> { BlockingQueue<Integer> q = new ArrayBlockingQueue<>(1); q.add(1); return q.offer(2, 1, TimeUnit.MILLISECONDS) + " " + q.add(2); });
        show(() -> { Thread.currentThread().interrupt(); Thread.sleep(1); return 0; });
        show(() -> { Thread t = new Thread(); t.start(); t.join(); t.start(); return 0; });
        show(() -> { ExecutorService p = Executors.newSingleThreadExecutor(); try { return p.submit(() -> 1 / args.length).get(); } finally { p.shutdown(); } });
        show(() -> TimeUnit.SECONDS.toMillis(3) + " " + java.time.Duration.ofMillis(1500).getSeconds() + new java.text.DecimalFormat("#,##0.00").format(1234.5));
    }
}

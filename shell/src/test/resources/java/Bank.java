import java.util.*;
import java.util.concurrent.*;
public class Bank {
    static class Account { long balance = 100; final String name; Account(String n) { name = n; } }
    static final Semaphore door = new Semaphore(1);
    static final Account a = new Account("a"), b = new Account("b");
    static int transfers;
    static double rate = 0.5;
    static String label = "bank";
    static int[] log = new int[3];
    static void transfer(Account from, Account to) {
        synchronized (from) {
            synchronized (to) {
                from.balance -= 10;
                to.balance += 10;
            }
        }
        door.acquireUninterruptibly();
        transfers++;
        door.release();
    }
    public static void main(String[] args) throws Exception {
        int n = Integer.parseInt(args[0]);
        Thread t = new Thread(() -> { for (int i = 0; i < n; i++) transfer(a, b); }, "alice");
        Thread u = new Thread(() -> transfer(b, a), "bob");
        t.start(); u.start();
        t.join(); u.join();
        assert transfers == n + 1;
        System.out.println(a.balance + " " + transfers);
    }
}

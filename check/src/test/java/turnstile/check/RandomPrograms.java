package turnstile.check;

import java.util.Random;

/** Programs with finite state spaces, drawn from most of the language and of the machine's options. */
final class RandomPrograms {
    private final Random random;
    private final boolean plainMachine;

    /** Whether an invariant counts those inside, so that it turns false just before two would collide. */
    private final boolean counted;

    private RandomPrograms(long seed) {
        // Neighbouring seeds would give java.util.Random nearly the same first numbers.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        // Most reductions apply only to a machine without priorities, crashes or handlers.
        plainMachine = random.nextInt(5) < 2;
        counted = seed % 4 == 0;
    }

    static String source(long seed) {
        return new RandomPrograms(seed).program();
    }

    private String program() {
        StringBuilder text = new StringBuilder(plainMachine ? "" : machine() + handler());
        text.append("shared int x in 0..2 = " + pick("0", "any(0, 1)") + ", y in 0..2, a[3] in 0..2; shared bool b;\n");
        text.append(pick("", "weak ") + "binary semaphore s = 1, gate[2] = 1; mutex "
                + pick("", "inherit ", "ceiling(2) ") + "m; queue q; condition c;\n");
        text.append("region room" + pick("", "(2)") + ", cell[2]; semaphore debt = -1;\n");
        text.append("proc bump(i) { a[i] = (a[i] + 1) % 3; }\n");
        text.append("proc find(v) { for (int j = 0; j < 2; j++) if (a[j] == v) return j; return 2; }\n");
        text.append(pick(
                "",
                "",
                "",
                "invariant x + y < 4;\n",
                "final x != 1;\n",
                "invariant x != 1;\n",
                "possible x == 2 && b;\n",
                "invariant a[0] + a[1] < 4;\n"));
        text.append(counted ? "shared int inside; invariant inside < 2;\n" : "");
        boolean lock = random.nextBoolean();
        boolean spawns = random.nextInt(6) == 0;
        for (int pid = 0, count = random.nextInt(3) == 0 ? 3 : 2; pid < count; pid++) {
            text.append(pid == 0 ? "" : pick("", "", "", "daemon "))
                    .append(spawns && pid == 1 ? "dormant " : "")
                    .append("process P" + pid);
            text.append(plainMachine ? "" : pick("", "", "", " core 0") + " priority " + random.nextInt(3));
            text.append(" {\n  int k, own[2];\n  " + (spawns && pid == 0 ? "spawn(P1); " + pick("", "join(P1); ") : "")
                    + body(lock) + "\n}\n");
        }
        return text.toString();
    }

    private String machine() {
        return "machine cores = " + pick("1", "2", "3") + ", scheduler = " + pick("any", "any", "priority")
                + ", memory = " + pick("sc", "sc", "sc", "tso", "safe") + ", crashes = " + pick("0", "0", "0", "1")
                + ", spurious = " + pick("false", "false", "true") + ";\n";
    }

    private String handler() {
        return random.nextInt(3) > 0
                ? ""
                : "handler " + pick("timer", "timer", "printer", "ipi") + " { "
                        + pick("up(s);", "wakeup(q);", "b = !b;", "await !b;") + " }\n";
    }

    private String body(boolean lock) {
        if (lock) {
            String critical = "critical " + pick("", "", "", "in room ", "in room as k % 2 ", "in cell[k % 2] ")
                    + pick(";", "{ " + simple() + " }", "{ critical in cell[0]; }");
            if (counted) {
                critical = "fetch_and_add(inside, 1); " + critical + " fetch_and_add(inside, -1); ";
            }
            return pick("forever ", "forever ", "") + "{ noncritical; " + pick("", statement()) + guarded(critical)
                    + " }";
        }
        return pick("", "", "forever ") + "{ " + statement() + statement() + statement() + " }";
    }

    private String statement() {
        return switch (random.nextInt(8)) {
            case 0 -> "if (" + condition() + ") { " + simple() + " } else { " + simple() + " } ";
            case 1 -> "while (" + condition() + ") { " + simple() + " } ";
            case 2 -> guarded(simple());
            case 3 -> "for (int n = 0; n < 2; n++) { bump(n); " + simple() + " } ";
            case 4 -> kernelCall();
            default -> simple();
        };
    }

    private String guarded(String inner) {
        return switch (random.nextInt(12)) {
            case 6 -> "if (!test_and_set(b)) { " + inner + pick("", "b = false; ") + "} ";
            case 7 -> "if (" + pick("try_down", "timed_down") + "(s)) { " + inner + " up(s); } ";
            case 8 -> "if (try_lock(m)) { " + inner + pick("", "unlock(m); ") + "} ";
            case 9 -> "x = (x + 1) % 3; " + inner;
            case 0 -> "down(s); " + inner + " up(s); ";
            case 1 -> "mutex_lock(m); " + pick("", "if (b) wait(c, m); ") + inner + " signal(c); mutex_unlock(m); ";
            case 2 -> "await test_and_set(b) == 0; " + inner + " b = false; ";
            case 3 -> plainMachine ? inner : "disable_interrupts(); " + inner + " enable_interrupts(); ";
            case 4 -> "while (test_and_set(b)) sleep(q); " + inner + " b = false; wakeup(q); ";
            case 5 -> "down(gate[pid() % 2]); down(gate[1 - pid() % 2]); " + inner + " up(gate[0]); up(gate[1]); ";
            default -> simple() + "await " + condition() + "; " + inner + simple();
        };
    }

    private String simple() {
        return random.nextInt(4) == 0
                ? kernelCall()
                : pick(
                        "x = (x + 1) % 3; ",
                        "y = x; ",
                        "x = k; ",
                        "k = y; ",
                        "b = !b; ",
                        "y = 0; ",
                        "k = any(0, 2); ",
                        "k = (k + 1) % 3; ",
                        "k = swap(x, k); ",
                        "atomic { x = y; y = k; } ",
                        "assert x + k < 4; ",
                        "assume y != 2; ",
                        "k = 2 / (2 - k); ",
                        "work(3); ",
                        "fence(); ",
                        "print(k); ",
                        "bump(k); ",
                        "bump(pid()); ",
                        "k = find(x); ",
                        "a[x] = y; ",
                        "own[k % 2] = a[k]; ",
                        "y = own[x % 2]; ");
    }

    private String kernelCall() {
        return !plainMachine && random.nextInt(4) == 0
                ? pick("set_priority(k); ", "if (!printer_busy()) printer_write(k); ", "send_ipi(0); ")
                : pick(
                        "up(s); ",
                        "down(s); ",
                        "if (permits(debt) < 0) up(debt, 2); ",
                        "down(debt); ",
                        "wakeup_all(q); ",
                        "sleep(q); ",
                        "timed_sleep(q); ",
                        "pause(2); ",
                        "yield(); ");
    }

    private String condition() {
        return pick("x == 0", "y != 1", "b", "!b", "x <= y", "k == 0", "x != k || b", "a[k] == 0", "find(1) < 2");
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}

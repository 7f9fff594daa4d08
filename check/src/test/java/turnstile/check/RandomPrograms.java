package turnstile.check;

import java.util.Random;

/** Small programs with finite state spaces, drawn from most of the language and of the machine's options. */
final class RandomPrograms {
    private final Random random;

    private RandomPrograms(long seed) {
        random = new Random(seed);
    }

    static String source(long seed) {
        return new RandomPrograms(seed).program();
    }

    private String program() {
        StringBuilder text = new StringBuilder();
        text.append("machine cores = " + pick("1", "2", "3") + ", scheduler = " + pick("any", "any", "priority"));
        text.append(", memory = " + pick("sc", "sc", "sc", "tso", "safe") + ", crashes = " + pick("0", "0", "0", "1"));
        text.append(", spurious = " + pick("false", "false", "true") + ";\n");
        text.append("shared int x in 0..2 = " + pick("0", "any(0, 1)") + ", y in 0..2; shared bool b;\n");
        text.append(pick("", "weak ") + "binary semaphore s = 1; mutex " + pick("", "inherit ", "ceiling(2) ")
                + "m; queue q; condition c;\n");
        text.append(pick("", "", "", "invariant x + y < 4;\n", "final x != 1;\n"));
        text.append(pick(
                "",
                "",
                "",
                "",
                "",
                "handler timer { " + pick("up(s);", "wakeup(q);", "b = !b;", "await !b;") + " }\n"));
        boolean lock = random.nextBoolean();
        for (int pid = 0, count = random.nextInt(5) == 0 ? 3 : 2; pid < count; pid++) {
            text.append(pid == 0 ? "" : pick("", "", "", "daemon "))
                    .append("process P" + pid + pick("", "", "", "", " core 0"));
            text.append(" priority " + random.nextInt(3) + " {\n  int k;\n  " + body(lock) + "\n}\n");
        }
        return text.toString();
    }

    private String body(boolean lock) {
        if (lock) {
            return pick("forever ", "forever ", "") + "{ noncritical; "
                    + guarded("critical " + pick(";", "{ " + simple() + " }")) + " }";
        }
        return pick("", "", "forever ") + "{ " + statement() + statement() + " }";
    }

    private String statement() {
        return switch (random.nextInt(6)) {
            case 0 -> "if (" + condition() + ") { " + simple() + " } else { " + simple() + " } ";
            case 1 -> "while (" + condition() + ") { " + simple() + " } ";
            case 2 -> guarded(simple());
            default -> simple();
        };
    }

    private String guarded(String inner) {
        return switch (random.nextInt(7)) {
            case 0 -> "down(s); " + inner + " up(s); ";
            case 1 -> "mutex_lock(m); " + pick("", "if (b) wait(c, m); ") + inner + " signal(c); mutex_unlock(m); ";
            case 2 -> "await test_and_set(b) == 0; " + inner + " b = false; ";
            case 3 -> "disable_interrupts(); " + inner + " enable_interrupts(); ";
            case 4 -> "while (test_and_set(b)) sleep(q); " + inner + " b = false; wakeup(q); ";
            default -> simple() + "await " + condition() + "; " + inner + simple();
        };
    }

    private String simple() {
        return pick(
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
                "up(s); ",
                "down(s); ",
                "wakeup_all(q); ",
                "sleep(q); ",
                "timed_sleep(q); ",
                "pause(2); ",
                "yield(); ",
                "work(3); ",
                "fence(); ",
                "print(k); ",
                "set_priority(k); ");
    }

    private String condition() {
        return pick("x == 0", "y != 1", "b", "!b", "x <= y", "k == 0", "x != k || b");
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}

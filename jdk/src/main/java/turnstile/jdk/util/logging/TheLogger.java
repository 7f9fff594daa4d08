package turnstile.jdk.util.logging;

import java.util.function.Supplier;
import java.util.logging.Level;

/** Stands for {@link java.util.logging.Logger}. The JVM logs to standard error; this drops every message. */
public class TheLogger {
    private final String name;

    private TheLogger(String name) {
        this.name = name;
    }

    public static TheLogger getLogger(String name) {
        return new TheLogger(name);
    }

    public static TheLogger getGlobal() {
        return getLogger("global");
    }

    public static TheLogger getAnonymousLogger() {
        return getLogger("");
    }

    public String getName() {
        return name;
    }

    public void setLevel(Level level) {}

    public void setUseParentHandlers(boolean use) {}

    public boolean isLoggable(Level level) {
        return level.intValue() >= Level.INFO.intValue();
    }

    public void log(Level level, String message) {}

    public void log(Level level, Supplier<String> message) {}

    public void log(Level level, String message, Object detail) {}

    public void log(Level level, String message, Object[] detail) {}

    public void log(Level level, String message, Throwable detail) {}

    public void severe(String message) {}

    public void severe(Supplier<String> message) {}

    public void warning(String message) {}

    public void warning(Supplier<String> message) {}

    public void info(String message) {}

    public void info(Supplier<String> message) {}

    public void config(String message) {}

    public void config(Supplier<String> message) {}

    public void fine(String message) {}

    public void fine(Supplier<String> message) {}

    public void finer(String message) {}

    public void finer(Supplier<String> message) {}

    public void finest(String message) {}

    public void finest(Supplier<String> message) {}
}

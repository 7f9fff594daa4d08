package turnstile.jdk.util;

import java.io.InputStream;
import java.util.InputMismatchException;
import java.util.NoSuchElementException;
import turnstile.jdk.io.Text;

/** Stands for {@link java.util.Scanner}. */
public final class TheScanner {
    private final Text text;
    private boolean closed;

    public TheScanner(InputStream stream) {
        text = Text.of(stream);
    }

    public TheScanner(InputStream stream, String charset) {
        this(stream);
    }

    public TheScanner(String content) {
        text = new Text(content);
    }

    public void close() {
        closed = true;
    }

    public boolean hasNextLine() {
        return open().hasMore();
    }

    public String nextLine() {
        String line = open().line();
        if (line == null) {
            throw new NoSuchElementException("No line found");
        }
        return line;
    }

    public boolean hasNext() {
        return open().word(false) != null;
    }

    public String next() {
        return word(true);
    }

    public boolean hasNextInt() {
        try {
            Integer.parseInt(word(false));
            return true;
        } catch (NumberFormatException | NoSuchElementException e) {
            return false;
        }
    }

    public int nextInt() {
        try {
            int value = Integer.parseInt(word(false));
            next();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException();
        }
    }

    public boolean hasNextLong() {
        try {
            Long.parseLong(word(false));
            return true;
        } catch (NumberFormatException | NoSuchElementException e) {
            return false;
        }
    }

    public long nextLong() {
        try {
            long value = Long.parseLong(word(false));
            next();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException();
        }
    }

    public boolean hasNextDouble() {
        try {
            Double.parseDouble(word(false));
            return true;
        } catch (NumberFormatException | NoSuchElementException e) {
            return false;
        }
    }

    public double nextDouble() {
        try {
            double value = Double.parseDouble(word(false));
            next();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException();
        }
    }

    public boolean hasNextFloat() {
        try {
            Float.parseFloat(word(false));
            return true;
        } catch (NumberFormatException | NoSuchElementException e) {
            return false;
        }
    }

    public float nextFloat() {
        try {
            float value = Float.parseFloat(word(false));
            next();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException();
        }
    }

    public boolean nextBoolean() {
        if (!word(false).equalsIgnoreCase("true") && !word(false).equalsIgnoreCase("false")) {
            throw new InputMismatchException();
        }
        return next().equalsIgnoreCase("true");
    }

    private String word(boolean consume) {
        String word = open().word(consume);
        if (word == null) {
            throw new NoSuchElementException();
        }
        return word;
    }

    private Text open() {
        if (closed) {
            throw new IllegalStateException("Scanner closed");
        }
        return text;
    }
}

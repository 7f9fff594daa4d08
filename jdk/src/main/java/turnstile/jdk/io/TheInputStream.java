package turnstile.jdk.io;

/** What {@code System.in} is. A Scanner or a reader on it reads the program's input. */
public class TheInputStream {
    public void close() {}
}

package turnstile.jdk.time;

import turnstile.jdk.Kernel;

/** Prints a time in UTC by a pattern. It computes without branching on the time, which would make the time state. */
public final class Stamps {
    public static final long DAY = 86_400_000L;

    private Stamps() {}

    public static String format(String pattern, long millis) {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        int i = 0;
        while (i < pattern.length()) {
            char letter = pattern.charAt(i);
            int start = i++;
            if (letter == '\'') {
                quoted = !quoted;
            } else if (quoted || !((letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z'))) {
                text.append(letter);
            } else {
                while (i < pattern.length() && pattern.charAt(i) == letter) {
                    i++;
                }
                text.append(field(letter, i - start, millis));
            }
        }
        return text.toString();
    }

    private static String field(char letter, int width, long millis) {
        long days = millis / DAY;
        // Years are counted from March 1968, so that every fourth ends with a leap day. That holds until 2100.
        long quarters = 4 * (days + 671) + 3;
        long dayOfYear = quarters % 1461 / 4;
        long fromMarch = (5 * dayOfYear + 2) / 153;
        long month = (fromMarch + 2) % 12;
        long year = 1968 + quarters / 1461 + fromMarch / 10;
        return switch (letter) {
            case 'y', 'Y', 'u' -> padded(width == 2 ? year % 100 : year, width);
            case 'M' -> width < 3 ? padded(month + 1, width) : name("JanFebMarAprMayJunJulAugSepOctNovDec", 3, month);
            case 'd' -> padded(dayOfYear - (153 * fromMarch + 2) / 5 + 1, width);
            case 'E' -> name("ThuFriSatSunMonTueWed", 3, days % 7);
            case 'H' -> padded(millis / 3_600_000 % 24, width);
            case 'h' -> padded((millis / 3_600_000 + 11) % 12 + 1, width);
            case 'a' -> name("AMPM", 2, millis / 43_200_000 % 2);
            case 'm' -> padded(millis / 60_000 % 60, width);
            case 's' -> padded(millis / 1000 % 60, width);
            case 'S' -> padded(millis % 1000, width);
            case 'z' -> "UTC";
            default -> {
                Kernel.unsupported("the letter " + letter + " in a pattern for dates");
                yield "";
            }
        };
    }

    private static String name(String names, int length, long index) {
        return names.substring((int) index * length, (int) (index + 1) * length);
    }

    private static String padded(long value, int width) {
        return width == 1 ? String.valueOf(value) : String.format("%0" + width + "d", value);
    }
}

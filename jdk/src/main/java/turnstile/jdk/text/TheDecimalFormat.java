package turnstile.jdk.text;

/** Stands for {@link java.text.DecimalFormat}. Ties round up, as in {@code String.format}. */
public class TheDecimalFormat extends TheNumberFormat {
    private final String prefix;
    private final String suffix;
    private final boolean grouped;
    private int wholeDigits;
    private int leastDecimals;
    private int mostDecimals;

    public TheDecimalFormat() {
        this("#,##0.###");
    }

    public TheDecimalFormat(String pattern) {
        int start = 0;
        while (start < pattern.length() && !isNumeric(pattern.charAt(start))) {
            start++;
        }
        int end = start;
        boolean fraction = false;
        for (; end < pattern.length() && isNumeric(pattern.charAt(end)); end++) {
            char symbol = pattern.charAt(end);
            if (symbol == '.') {
                fraction = true;
            } else if (fraction) {
                mostDecimals++;
                leastDecimals += symbol == '0' ? 1 : 0;
            } else if (symbol == '0') {
                wholeDigits++;
            }
        }
        if (leastDecimals == 0) {
            wholeDigits = Math.max(1, wholeDigits);
        }
        prefix = pattern.substring(0, start);
        suffix = pattern.substring(end);
        grouped = pattern.substring(start, end).contains(",");
    }

    public void setMaximumFractionDigits(int digits) {
        mostDecimals = digits;
        leastDecimals = Math.min(leastDecimals, digits);
    }

    public void setMinimumFractionDigits(int digits) {
        leastDecimals = digits;
        mostDecimals = Math.max(mostDecimals, digits);
    }

    public String format(double value) {
        int width = wholeDigits + (mostDecimals > 0 ? mostDecimals + 1 : 0);
        String text = String.format(
                "%" + (grouped ? "," : "") + (wholeDigits > 1 ? "0" + width : "") + "." + mostDecimals + "f",
                suffix.contains("%") ? value * 100 : value);
        // Only optional digits make this look at the value.
        for (int decimals = mostDecimals; decimals > leastDecimals && text.endsWith("0"); decimals--) {
            text = text.substring(0, text.length() - (decimals == 1 ? 2 : 1));
        }
        if (wholeDigits == 0 && text.startsWith("0.")) {
            text = text.substring(1);
        }
        return prefix + text + suffix;
    }

    private static boolean isNumeric(char symbol) {
        return symbol == '#' || symbol == '0' || symbol == ',' || symbol == '.';
    }
}

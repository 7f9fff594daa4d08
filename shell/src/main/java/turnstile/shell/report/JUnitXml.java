package turnstile.shell.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results in the XML that course CI systems read. */
public final class JUnitXml {
    /** One test. It passed if it has neither a failure nor an error. */
    public record Case(
            String suite,
            String name,
            @Nullable String failure,
            @Nullable String error) {}

    private JUnitXml() {}

    public static String of(String name, List<Case> cases) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"" + Markup.escape(name) + "\" tests=\"" + cases.size() + "\" failures=\""
                + cases.stream().filter(each -> each.failure != null).count() + "\" errors=\""
                + cases.stream().filter(each -> each.error != null).count() + "\">\n");
        for (Case each : cases) {
            xml.append("  <testcase classname=\"" + Markup.escape(each.suite) + "\" name=\"" + Markup.escape(each.name)
                    + "\">");
            xml.append(element("failure", each.failure))
                    .append(element("error", each.error))
                    .append("</testcase>\n");
        }
        return xml.append("</testsuite>\n").toString();
    }

    private static String element(String tag, @Nullable String text) {
        return text == null
                ? ""
                : "<" + tag + " message=\""
                        + Markup.escape(text.lines().findFirst().orElse("")) + "\">" + Markup.escape(text) + "</" + tag
                        + ">";
    }
}

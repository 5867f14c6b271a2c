package dev.galilean.expected.signature;

import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Marks what a message says of the machine and of its JVM. */
final class MachineText {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d++(?:\\.\\d++)?");
    // Without the sign it may be advice, as in "on Java 17 and later".
    private static final String BEFORE_A_VERSION =
            "(?i:\\b(?:version|java|jdk|jre|jvm|os|kernel)[ \"]{0,20}[:=][ \"]{0,3})";

    private MachineText() {}

    /** The longest value goes first, since it may have another in it. */
    static String mark(String text, TestCode code) {
        String marked = text;
        for (Placeholder each : Stream.of(Placeholder.values())
                .filter(each -> !each.property().isBlank() && text.contains(each.property()))
                .sorted(Comparator.comparingInt(each -> -each.property().length()))
                .toList()) {
            String value = each.property();
            // A number such as 17 or 10.0 is mostly something else, and so is a name that the test spells out.
            boolean isNumber = PLAIN_NUMBER.matcher(value).matches();
            if (isNumber || !code.hasConstant(value)) {
                marked = Pattern.compile("(" + (isNumber ? BEFORE_A_VERSION : "") + ")(?<![\\p{L}\\p{N}]|\\d\\.)"
                                + Pattern.quote(value) + "(?![\\p{L}\\p{N}]|\\.\\d)")
                        .matcher(marked)
                        .replaceAll("$1" + each.marker());
            }
        }
        return marked;
    }
}

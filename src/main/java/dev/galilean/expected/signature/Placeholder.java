package dev.galilean.expected.signature;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What stands in an exact line for a value that changes from run to run. The shapes are part of the file's format: they
 * may come to fit more, but never less.
 */
enum Placeholder {
    DATE(Placeholder.ANY_DATE),
    TIME(Placeholder.CLOCK + Placeholder.ZONE),
    DURATION("-?(?:PT?(?:-?\\d+(?:\\.\\d+)?[DHMS]T?){1,4}|(?:\\d+(?:[.,]\\d+)? ?(?:" + Placeholder.UNIT
            + "|(?i:[dhms]|hours?|days?)) ?){1,4})"),
    UUID("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
    HASH("(?:0x)?\\p{XDigit}+"),
    NUMBER("[-+]?\\d+(?:[.,]\\d+){0,6}(?:[eE][-+]?\\d+)?"),

    // Each of these fits a system property. If two have one value, a recording writes the first.
    OS_NAME,
    OS_VERSION,
    OS_ARCH,
    JAVA_VM_SPECIFICATION_VERSION,
    JAVA_VERSION,
    JAVA_RUNTIME_VERSION,
    JAVA_VM_VERSION,
    JAVA_VM_VENDOR,
    JAVA_VENDOR,
    JAVA_VM_NAME,
    JAVA_VM_INFO,
    JAVA_VM_SPECIFICATION_NAME,
    JAVA_VM_SPECIFICATION_VENDOR;

    static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?:[ \u202f][AP]M)?";
    static final String ZONE =
            "(?:Z|[+-]\\d\\d:?\\d\\d| (?:UTC|GMT|[A-Z]{1,3}[SDE]T)\\b(?:[+-]\\d\\d:\\d\\d)?)?(?:\\[[\\w/+-]+])?";
    static final String UNIT =
            "[nmu\u00b5\u03bc]s|(?i:(?:nano|micro|milli)?(?:second|sec)s?|nanos|micros|millis|minutes?|mins?)";
    static final String MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}";
    private static final String DAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?";
    /** With or without a time of day. */
    static final String ANY_DATE = "(?:" + DAY + MONTH + " \\d\\d? " + CLOCK + ZONE + " \\d{4}"
            + "|" + DAY + "(?:\\d\\d?[ -]" + MONTH + "[ -]\\d{4}|" + MONTH + " \\d\\d?, \\d{4})(?:,? " + CLOCK + ZONE
            + ")?"
            + "|(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?/\\d\\d?/\\d{4}|\\d\\d?\\.\\d\\d?\\.\\d{4})(?:[T ]" + CLOCK + ZONE
            + ")?)";

    /** Finds the names in a pattern. */
    static final Pattern NAMES = Pattern.compile(String.join("|", names()));

    private static final int LONGEST_VALUE = 130;

    @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
    private final @Nullable Pattern shape;

    Placeholder(String shape) {
        this.shape = Pattern.compile(shape);
    }

    Placeholder() {
        this.shape = null;
    }

    static Placeholder named(String name) {
        return valueOf(name.substring(1, name.length() - 1).replace('.', '_').toUpperCase(Locale.ROOT));
    }

    private static List<String> names() {
        List<String> names = new ArrayList<>();
        for (Placeholder each : values()) {
            names.add("\\" + each.toString().replace(".", "\\."));
        }
        return names;
    }

    /** The value of its system property; empty if it has a shape instead. */
    String property() {
        return shape == null ? System.getProperty(key(), "") : "";
    }

    /** One character that no text has, and that stands for the placeholder while a text is sorted or cut. */
    @SuppressWarnings("EnumOrdinal") // A marker is never stored.
    String marker() {
        return String.valueOf((char) (MarkedText.FIRST_MARKER + ordinal()));
    }

    /** Whether all of a text is such a value. */
    boolean fits(String text) {
        return text.length() <= LONGEST_VALUE
                && requireNonNull(shape).matcher(text).matches();
    }

    /** The regular expression for such a value. */
    String shape() {
        return requireNonNull(shape).pattern();
    }

    /** Adds each index at which a value that starts here can end. */
    void addEnds(String text, int start, Set<Integer> ends) {
        if (shape == null) {
            if (text.startsWith(property(), start)) {
                ends.add(start + property().length());
            }
            return;
        }
        Matcher value = shape.matcher(text).region(start, Math.min(text.length(), start + LONGEST_VALUE));
        int limit = value.lookingAt() ? value.regionEnd() : start;
        for (int end = start + 1; end <= limit; end++) {
            if (value.region(start, end).matches()) {
                ends.add(end);
            } else if (!value.hitEnd()) {
                break;
            }
        }
    }

    @Override
    public String toString() {
        return "{" + key() + "}";
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }
}

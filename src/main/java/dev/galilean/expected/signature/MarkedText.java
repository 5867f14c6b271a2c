package dev.galilean.expected.signature;

import dev.galilean.internal.text.Glob;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A pattern in which each placeholder is one character, its {@linkplain Placeholder#marker marker}, and each wildcard is
 * {@link #STAR}. In that form it can be sorted and cut like any text.
 */
final class MarkedText {
    static final String STAR = "\uffff";
    static final char FIRST_MARKER = '\ufdd0';
    static final String MARKERS = "[\ufdd0-\ufded]";

    /** Finds each placeholder and wildcard. */
    static final Pattern MARKED = Pattern.compile(MARKERS + "|" + STAR);

    private MarkedText() {}

    static String of(Glob pattern) {
        return Placeholder.NAMES
                .matcher(String.join(STAR, pattern.parts()))
                .replaceAll(name -> Placeholder.named(name.group()).marker());
    }

    static Glob toGlob(String marked) {
        String named = marked;
        for (Placeholder each : Placeholder.values()) {
            named = named.replace(each.marker(), each.toString());
        }
        return new Glob(List.of(named.split(STAR + "+", -1)));
    }
}

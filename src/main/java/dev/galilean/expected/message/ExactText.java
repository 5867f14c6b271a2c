package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;

/** How the texts of a line with {@code exact} fit: from start to end, with placeholders, and with either slash. */
public final class ExactText {
    private ExactText() {}

    /** For a message, where the items of a list or a set may come in any order. */
    static boolean fitsMessage(Glob pattern, String message) {
        if (fits(pattern, message)) {
            return true;
        }
        String sorted = ItemOrder.sorted(message);
        // A pattern that is cut within a list was written from the sorted message.
        return fits(pattern, sorted) || fits(VolatileText.toGlob(ItemOrder.sorted(VolatileText.of(pattern))), sorted);
    }

    /** It follows all the ways to fit side by side, so no pattern makes it try one after the other. */
    public static boolean fits(Glob pattern, String actual) {
        String text = actual.strip().replace('\\', '/');
        BitSet reached = new BitSet();
        reached.set(0);
        List<String> parts = pattern.parts();
        for (int i = 0; i < parts.size() && !reached.isEmpty(); i++) {
            String part = parts.get(i).replace('\\', '/');
            part = i == 0 ? part.stripLeading() : part;
            part = i == parts.size() - 1 ? part.stripTrailing() : part;
            if (i > 0) {
                // A space on both sides of a wildcard may be the same one.
                int first = reached.nextSetBit(0);
                boolean shares = part.startsWith(" ") && text.startsWith(" ", first - 1);
                reached.set(shares ? first - 1 : first, text.length() + 1);
            }
            reached = after(part, text, reached);
        }
        return reached.get(text.length());
    }

    /** The pattern with a wildcard for each placeholder. It fits all that the pattern fits. */
    public static Glob withoutPlaceholders(Glob pattern) {
        return VolatileText.toGlob(VolatileText.of(pattern).replaceAll(VolatileText.MARKERS, VolatileText.STAR));
    }

    private static BitSet after(String part, String text, BitSet starts) {
        BitSet reached = starts;
        int from = 0;
        for (Matcher name = Placeholder.NAMES.matcher(part); name.find(); from = name.end()) {
            Placeholder placeholder = Placeholder.named(name.group());
            BitSet ends = new BitSet();
            afterLiteral(part.substring(from, name.start()), text, reached).stream()
                    .forEach(start -> placeholder.addEnds(text, start, ends));
            reached = ends;
        }
        return afterLiteral(part.substring(from), text, reached);
    }

    private static BitSet afterLiteral(String literal, String text, BitSet starts) {
        BitSet ends = new BitSet();
        for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
            if (text.startsWith(literal, at)) {
                ends.set(at + literal.length());
            }
        }
        return ends;
    }
}

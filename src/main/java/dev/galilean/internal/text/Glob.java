package dev.galilean.internal.text;

import java.util.List;

/**
 * A name in which wildcards stand for any text.
 *
 * @param parts the literal texts around the wildcards; one part means no wildcard
 */
public record Glob(List<String> parts) {
    /** Reads {@code *} as a wildcard. */
    public static Glob parse(String pattern) {
        return new Glob(List.of(pattern.split("\\*", -1)));
    }

    public static Glob literal(String name) {
        return new Glob(List.of(name));
    }

    public boolean isLiteral() {
        return parts.size() == 1;
    }

    public String prefix() {
        return parts.get(0);
    }

    public String suffix() {
        return parts.get(parts.size() - 1);
    }

    public int literalLength() {
        return parts.stream().mapToInt(String::length).sum();
    }

    public boolean matches(String name) {
        if (isLiteral()) {
            return name.equals(prefix());
        }
        if (!name.startsWith(prefix()) || !name.endsWith(suffix())) {
            return false;
        }
        int end = endOfParts(name, 1, parts.size() - 1, prefix().length(), false);
        return end >= 0 && end <= name.length() - suffix().length();
    }

    /** Whether some stretch of the text matches. A space on both sides of a wildcard may be the same one. */
    public boolean occursIn(String text) {
        return endOfParts(text, 0, parts.size(), 0, true) >= 0;
    }

    private int endOfParts(String text, int first, int last, int from, boolean sharesSpaces) {
        int at = from;
        for (int i = first; i < last && at >= 0; i++) {
            String part = parts.get(i);
            boolean shares = sharesSpaces && at > 0 && part.startsWith(" ") && text.charAt(at - 1) == ' ';
            int start = text.indexOf(part, shares ? at - 1 : at);
            at = start < 0 ? -1 : start + part.length();
        }
        return at;
    }

    @Override
    public String toString() {
        return String.join("*", parts);
    }
}

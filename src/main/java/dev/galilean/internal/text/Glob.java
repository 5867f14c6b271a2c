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
        int length = 0;
        for (String part : parts) {
            length += part.length();
        }
        return length;
    }

    public boolean matches(String name) {
        if (isLiteral()) {
            return name.equals(prefix());
        }
        if (!name.startsWith(prefix()) || !name.endsWith(suffix())) {
            return false;
        }
        int at = prefix().length();
        for (String part : parts.subList(1, parts.size() - 1)) {
            int found = name.indexOf(part, at);
            if (found < 0) {
                return false;
            }
            at = found + part.length();
        }
        return at <= name.length() - suffix().length();
    }

    @Override
    public String toString() {
        return String.join("*", parts);
    }
}

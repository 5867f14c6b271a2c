package dev.galilean.internal.text;

/**
 * Masks the values of secret keys in text of any kind: JSON, headers, forms, URLs, XML, a {@code toString}. It does not
 * parse, so text that is broken or cut short is masked too; where a value's end is in doubt, it masks more. It goes
 * through the text once.
 */
final class Masking {
    private final Secrets secrets;
    private final String text;
    private final boolean isCut;
    private final StringBuilder out = new StringBuilder();
    private int copied;
    private int at;
    private boolean inString;

    Masking(Secrets secrets, String text, boolean isCut) {
        this.secrets = secrets;
        this.text = text;
        this.isCut = isCut;
    }

    String run() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (text.startsWith("://", at)) {
                maskUserInfo();
            } else if (isKeyCharacter(c)) {
                maskAfterKey();
            } else {
                inString = c != '\n' && inString != (c == '"');
                at += text.startsWith("\\\"", at) || text.startsWith("\\\\", at) ? 2 : 1;
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    private void maskUserInfo() {
        int start = at + 3;
        int end = start;
        while (end < text.length() && !endsAuthority(end)) {
            end++;
        }
        int last = end - 1;
        while (last >= start && text.charAt(last) != '@') {
            last--;
        }
        at = start;
        if (last >= start || (isCut && end == text.length())) {
            mask(start, last >= start && !(isCut && end == text.length()) ? last : end);
        }
        // In token-service:8080, the port is no secret.
        int host = skip(at + (charAt(at) == '@' ? 1 : 0), Masking::isKeyCharacter);
        if (charAt(host) == ':' && skip(host + 1, Character::isDigit) == end) {
            at = end;
        }
    }

    /** Some JDBC URLs go from the host straight to ;password=. */
    private boolean endsAuthority(int i) {
        char c = text.charAt(i);
        return "/?#\"<>\\".indexOf(c) >= 0
                || Character.isWhitespace(c)
                || ((c == ';' || c == '&') && charAt(skip(i + 1, Masking::isKeyCharacter)) == '=');
    }

    /** A key is all the words up to the next sign, so that "API key" and "secret value" count. */
    private void maskAfterKey() {
        int start = at;
        at = skip(at, c -> isKeyCharacter(c) || c == ' ');
        if (!secrets.isSecret(text.substring(start, at))) {
            return;
        }
        if (charAt(start - 1) == '<' && charAt(at) == '>') {
            mask(at + 1, text.startsWith("<![CDATA[", at + 1) ? endOf("]]>", at) : skip(at + 1, c -> c != '<'));
            return;
        }
        // Past the end of user[password], tokens[0], "password" or \"password\".
        int closing = skip(at, c -> c == '[' || c == ']' || isKeyCharacter(c));
        int quote = skip(closing, c -> c == '\\');
        boolean quotedKey = charAt(quote) == '"' || charAt(quote) == '\'';
        int sign = skip(quotedKey ? quote + 1 : closing, Character::isWhitespace);
        if ((charAt(sign) != ':' && charAt(sign) != '=') || text.startsWith("://", sign)) {
            at = closing;
            return;
        }
        inString ^= charAt(closing) == '"';
        int value = skip(
                sign + (text.startsWith("=>", sign) ? 2 : 1),
                c -> quotedKey ? Character.isWhitespace(c) : c == ' ' || c == '\t');
        maskValue(
                value,
                quotedKey,
                charAt(sign) == '=' && !text.regionMatches(true, Math.max(start, at - 6), "cookie", 0, 6));
    }

    private void maskValue(int start, boolean quotedKey, boolean isParameter) {
        int quote = skip(start, c -> c == '\\');
        boolean closesOuterString = inString && quote == start && charAt(quote) == '"';
        if (!closesOuterString && (charAt(quote) == '"' || charAt(quote) == '\'')) {
            int end = endOfString(quote + 1, charAt(quote), quote - start);
            mask(quote + 1, end);
            at = Math.min(text.length(), end + quote - start + 1);
        } else if (charAt(start) == '{' || charAt(start) == '[') {
            int end = endOfBrackets(start);
            mask(start, quotedKey ? end : endOfBare(end, isParameter));
        } else if (quotedKey) {
            mask(start, skip(start, c -> ",}]\r\n".indexOf(c) < 0));
        } else {
            mask(start, endOfBare(start, isParameter));
        }
    }

    /** @param escapes the backslashes before the opening quote, as in JSON inside a JSON string */
    private int endOfString(int from, char quote, int escapes) {
        int backslashes = 0;
        for (int i = from; i < text.length(); i++) {
            if (text.charAt(i) == quote && backslashes % (2 * escapes + 2) == escapes) {
                return i - escapes;
            }
            backslashes = text.charAt(i) == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }

    private int endOfBrackets(int from) {
        int depth = 0;
        int i = from;
        while (i < text.length()) {
            int quote = skip(i, c -> c == '\\');
            char c = charAt(quote);
            i = c == '"' ? endOfString(quote + 1, c, quote - i) + quote - i + 1 : quote + 1;
            depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return text.length();
    }

    /** A header's value ends with its line; a parameter's also before the next parameter. */
    private int endOfBare(int from, boolean isParameter) {
        int i = from;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (c == '\n' || c == '\r' || (inString && c == '"') || (isParameter && (c == '&' || startsNextField(i)))) {
                return i;
            }
            i += inString && c == '\\' ? 2 : 1;
        }
        return text.length();
    }

    private boolean startsNextField(int i) {
        return text.startsWith(", ", i) && charAt(skip(i + 2, Character::isLetterOrDigit)) == '=';
    }

    private int endOf(String mark, int from) {
        int found = text.indexOf(mark, from);
        return found < 0 ? text.length() : found + mark.length();
    }

    private void mask(int start, int end) {
        if (end > start) {
            out.append(text, copied, start).append(Secrets.MASK);
            copied = end;
        }
        at = Math.max(start, end);
    }

    private int skip(int from, java.util.function.IntPredicate test) {
        int i = from;
        while (i < text.length() && test.test(text.charAt(i))) {
            i++;
        }
        return i;
    }

    private char charAt(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : '\0';
    }

    private static boolean isKeyCharacter(int c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.' || c == '%';
    }
}

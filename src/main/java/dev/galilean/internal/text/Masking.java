package dev.galilean.internal.text;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Masks secrets in text of any kind: JSON, headers, forms, URLs, XML, a {@code toString}. It does not parse, so text
 * that is broken or cut short is masked too; where a value's end is in doubt, it masks more. It takes linear time.
 */
final class Masking {
    private static final int MOST_DECODINGS = 2;
    private static final Map<String, Character> ENTITIES =
            Map.of("&quot;", '"', "&#34;", '"', "&apos;", '\'', "&#39;", '\'', "&lt;", '<', "&gt;", '>', "&amp;", '&');

    private Masking() {}

    /** Takes what is to stand for each secret, and what hides the secrets in a text. */
    static String of(String text, boolean isCut, String mask, Consumer<ScannedText> finder) {
        BitSet hidden = hidden(finder, text, isCut, MOST_DECODINGS);
        StringBuilder out = new StringBuilder(text.length());
        int copied = 0;
        for (int start = hidden.nextSetBit(0); start >= 0; start = hidden.nextSetBit(copied)) {
            out.append(text, copied, start).append(mask);
            copied = hidden.nextClearBit(start);
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** A URL or an HTML page may hold another text, encoded. What is secret in that is hidden too. */
    private static BitSet hidden(Consumer<ScannedText> finder, String text, boolean isCut, int decodings) {
        ScannedText scanned = new ScannedText(text, isCut);
        finder.accept(scanned);
        if (decodings > 0 && (text.indexOf('%') >= 0 || text.indexOf('&') >= 0)) {
            StringBuilder decoded = new StringBuilder(text.length());
            int[] origins = new int[text.length() + 1];
            for (int at = 0; at < text.length(); origins[decoded.length()] = at) {
                at = decode(text, at, decoded);
            }
            if (decoded.length() < text.length()) {
                hidden(finder, decoded.toString(), isCut, decodings - 1).stream()
                        .forEach(at -> scanned.hidden.set(origins[at], origins[at + 1]));
            }
        }
        return scanned.hidden;
    }

    /** Appends one character, and returns where the next starts. */
    private static int decode(String text, int at, StringBuilder decoded) {
        char c = text.charAt(at);
        if (c == '%'
                && at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2))) {
            decoded.append((char) HexFormat.fromHexDigits(text, at + 1, at + 3));
            return at + 3;
        }
        for (String entity : c == '&' ? ENTITIES.keySet() : Set.<String>of()) {
            if (text.startsWith(entity, at)) {
                decoded.append(ENTITIES.get(entity));
                return at + entity.length();
            }
        }
        decoded.append(c);
        return at + 1;
    }
}

package dev.galilean.expected.file;

import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes names so that {@link LineParser} reads them back unchanged. */
public final class Quoting {
    private Quoting() {}

    /** Whether a name may hold this character outside quotes. */
    static boolean isBare(int c) {
        return (c >= 'a' && c <= 'z')
                || c == '.'
                || (Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
    }

    public static String name(String name, boolean ascii) {
        boolean bare = !ascii || PlainText.isAscii(name);
        for (int at = 0; bare && at < name.length(); at = name.offsetByCodePoints(at, 1)) {
            bare = isBare(name.codePointAt(at));
        }
        return bare && PlainText.composed(name).equals(name) ? name : quoted(name, ascii);
    }

    /** A parameter's type, with the brackets of an array outside any quotes. */
    static String type(String type, boolean ascii) {
        return type.endsWith("[]") ? type(type.substring(0, type.length() - 2), ascii) + "[]" : name(type, ascii);
    }

    /** The value of the option {@code message}. */
    public static String message(MessagePattern message, boolean ascii) {
        return message instanceof MessagePattern.Text text
                ? pattern(text.glob(), ascii)
                : message.toString().toLowerCase(Locale.ROOT);
    }

    static String pattern(Glob glob, boolean ascii) {
        StringJoiner parts = new StringJoiner("*", "\"", "\"");
        for (String part : glob.parts()) {
            String quoted = quoted(part, ascii);
            parts.add(quoted.substring(1, quoted.length() - 1).replace("*", "\\*"));
        }
        return parts.toString();
    }

    static String quoted(String text, boolean ascii) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                out.append('\\').appendCodePoint(c);
            } else if (PlainText.isInvisible(c) || (ascii && c >= 0x80)) {
                PlainText.escape(c, out);
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.append('"').toString();
    }
}

package dev.galilean.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;

/** Keeps text readable on a console with a code page, where a character that it lacks would become a question mark. */
public final class ConsoleText {
    private ConsoleText() {}

    /** The text with those characters escaped as in Java, and as in the expected-failures file. */
    public static String of(String text) {
        try {
            return in(
                    Charset.forName(System.getProperty(
                            "stdout.encoding",
                            System.getProperty(
                                    "sun.stdout.encoding",
                                    Charset.defaultCharset().name()))),
                    text);
        } catch (IllegalArgumentException unknownCharset) {
            return text;
        }
    }

    /** ASCII only says that no locale is set. A build tool then takes the output in an encoding of its own. */
    static String in(Charset console, String text) {
        if (PlainText.isAscii(text) || console.equals(StandardCharsets.US_ASCII) || !console.canEncode()) {
            return text;
        }
        CharsetEncoder encoder = console.newEncoder();
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c < 0x80 || encoder.canEncode(Character.toString(c))) {
                out.appendCodePoint(c);
            } else {
                PlainText.escape(c, out);
            }
        });
        return out.toString();
    }
}

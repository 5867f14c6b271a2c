package dev.galilean.internal.failure;

import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;

/** A throwable in one line. */
public final class Headline {
    private Headline() {}

    /** The type and the first line of the message, safe for a log. */
    public static String of(Throwable thrown) {
        String message = Throwables.message(thrown);
        String type = Names.of(thrown.getClass());
        return message == null || message.isBlank() ? type : type + ": " + PlainText.firstLine(message, 300);
    }
}

package dev.galilean.internal.failure;

import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A throwable in one line. */
public final class Headline {
    // Enough of a message to see a secret that starts in its first line
    private static final int MOST_READ = 2000;

    private Headline() {}

    /** The type and the first line of the message, safe for a log. It is for where JUnit prints the message anyway. */
    public static String of(Throwable thrown) {
        return of(thrown, Throwables.message(thrown));
    }

    /** The same without secrets. */
    public static String of(Throwable thrown, Secrets secrets) {
        String message = Objects.toString(Throwables.message(thrown), "").strip();
        return of(thrown, secrets.mask(PlainText.start(message, MOST_READ), message.length() > MOST_READ));
    }

    private static String of(Throwable thrown, @Nullable String message) {
        String type = Names.of(thrown.getClass());
        return message == null || message.isBlank() ? type : type + ": " + PlainText.firstLine(message, 300);
    }
}

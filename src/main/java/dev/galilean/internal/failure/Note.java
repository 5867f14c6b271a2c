package dev.galilean.internal.failure;

import java.util.stream.Stream;

/** A remark on a failure. It travels as a suppressed throwable, and prints as its text alone. */
@SuppressWarnings("OverrideThrowableToString")
public final class Note extends Throwable implements Throwables.Remark {
    private static final long serialVersionUID = 1L;

    private Note(String text) {
        super(text, null, false, false);
    }

    /** Adds the note, unless the failure has it already. */
    public static void attach(Throwable failure, String text) {
        for (Throwable suppressed : failure.getSuppressed()) {
            if (suppressed instanceof Note && text.equals(suppressed.getMessage())) {
                return;
            }
        }
        Suppressed.attach(failure, new Note(text));
    }

    /** Whether the failure has a note that starts so. */
    public static boolean isOn(Throwable failure, String start) {
        return Stream.of(failure.getSuppressed())
                .anyMatch(suppressed ->
                        suppressed instanceof Note && suppressed.toString().startsWith(start));
    }

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}

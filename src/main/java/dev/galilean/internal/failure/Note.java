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
        if (Stream.of(failure.getSuppressed())
                .noneMatch(each -> each instanceof Note && text.equals(each.getMessage()))) {
            Suppressed.attach(failure, new Note(text));
        }
    }

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}

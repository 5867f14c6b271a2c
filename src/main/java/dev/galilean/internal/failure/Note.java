package dev.galilean.internal.failure;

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

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}

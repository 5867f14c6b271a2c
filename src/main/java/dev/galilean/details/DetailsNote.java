package dev.galilean.details;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.internal.failure.Throwables;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Carries the details of a failure as a suppressed throwable, and prints as their text alone. A suppressed throwable
 * cannot be taken off again, so this one can be told to forget its test when another test throws the same instance.
 */
@SuppressWarnings("OverrideThrowableToString")
final class DetailsNote extends Throwable implements Throwables.Remark {
    private static final long serialVersionUID = 1L;

    private final String owner;
    private final String ofException;
    private volatile String text;
    private volatile boolean shared;

    /**
     * @param owner the unique id of the test
     * @param ofException the part of the text that would be the same in any test
     */
    DetailsNote(String owner, String text, String ofException) {
        super(null, null, false, false);
        this.owner = owner;
        this.text = text;
        this.ofException = ofException;
    }

    static Optional<DetailsNote> on(Throwable failure) {
        return Stream.of(failure.getSuppressed())
                .filter(DetailsNote.class::isInstance)
                .map(DetailsNote.class::cast)
                .findFirst();
    }

    boolean belongsTo(String test) {
        return owner.equals(test);
    }

    /** Whether it says just this, which no test has a claim on. */
    boolean says(String expected) {
        return text.equals(expected);
    }

    synchronized void update(String newText) {
        if (!shared) {
            text = newText;
        }
    }

    synchronized void forgetTest() {
        shared = true;
        text = ofException;
    }

    @Override
    public String getMessage() {
        return DetailsLayout.TITLE + (text.isEmpty() ? ": left out, as several tests threw this one instance" : text);
    }

    @Override
    public String toString() {
        return getMessage();
    }
}

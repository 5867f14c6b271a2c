package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.internal.failure.Throwables;
import java.util.concurrent.atomic.AtomicReference;
import org.opentest4j.AssertionFailedError;

/** Throwables that stand in for a failure, and have its details in their message. */
final class Wrappers {
    private Wrappers() {}

    /** A stand-in whose details can still change. */
    interface WithDetails extends Throwables.Wrapper {
        /** The details as they are shown. */
        AtomicReference<String> text();

        @Override
        default Throwable original() {
            return requireNonNull(((Throwable) this).getCause());
        }
    }

    static Throwable wrap(Throwable original, String text) {
        Throwable wrapper;
        if (original instanceof AssertionFailedError failed
                && (failed.isExpectedDefined() || failed.isActualDefined())) {
            wrapper = new DetailedAssertionError(failed, text);
        } else {
            wrapper = original instanceof AssertionError error
                    ? new DetailedAssertionError(error, text)
                    : new DetailedException(original, text);
        }
        wrapper.setStackTrace(original.getStackTrace());
        return wrapper;
    }

    private static String message(WithDetails wrapper, boolean withType) {
        Throwable original = wrapper.original();
        String message = Throwables.message(original);
        String type = original.getClass().getName();
        return (message == null || message.isEmpty() ? type : withType ? type + ": " + message : message) + "\n\t"
                + DetailsLayout.TITLE + wrapper.text().get();
    }

    static final class DetailedAssertionError extends AssertionFailedError implements WithDetails {
        private static final long serialVersionUID = 1L;

        private final AtomicReference<String> text;

        DetailedAssertionError(AssertionFailedError original, String text) {
            super("", original.getExpected(), original.getActual(), original);
            this.text = new AtomicReference<>(text);
        }

        DetailedAssertionError(AssertionError original, String text) {
            super("", original);
            this.text = new AtomicReference<>(text);
        }

        @Override
        public AtomicReference<String> text() {
            return text;
        }

        @Override
        public String getMessage() {
            return message(this, false);
        }
    }

    static final class DetailedException extends RuntimeException implements WithDetails {
        private static final long serialVersionUID = 1L;

        private final AtomicReference<String> text;

        DetailedException(Throwable original, String text) {
            super("", original);
            this.text = new AtomicReference<>(text);
        }

        @Override
        public AtomicReference<String> text() {
            return text;
        }

        @Override
        public String getMessage() {
            return message(this, true);
        }
    }
}

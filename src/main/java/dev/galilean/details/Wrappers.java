package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.Throwables;
import org.opentest4j.AssertionFailedError;

/** Throwables that stand in for a failure, and have its details in their message. */
final class Wrappers {
    private Wrappers() {}

    /** A stand-in whose details can still change. */
    interface WithDetails extends Throwables.Wrapper {
        void update(String text);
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

    private static String message(Throwable original, String text, boolean withType) {
        String message = Throwables.message(original);
        String type = original.getClass().getName();
        return (message == null || message.isEmpty() ? type : withType ? type + ": " + message : message) + "\n\t"
                + Page.TITLE + text;
    }

    static final class DetailedAssertionError extends AssertionFailedError implements WithDetails {
        private static final long serialVersionUID = 1L;

        private volatile String text;

        DetailedAssertionError(AssertionFailedError original, String text) {
            super("", original.getExpected(), original.getActual(), original);
            this.text = text;
        }

        DetailedAssertionError(AssertionError original, String text) {
            super("", original);
            this.text = text;
        }

        @Override
        public Throwable original() {
            return requireNonNull(getCause());
        }

        @Override
        public void update(String newText) {
            text = newText;
        }

        @Override
        public String getMessage() {
            return message(original(), text, false);
        }
    }

    static final class DetailedException extends RuntimeException implements WithDetails {
        private static final long serialVersionUID = 1L;

        private volatile String text;

        DetailedException(Throwable original, String text) {
            super("", original);
            this.text = text;
        }

        @Override
        public Throwable original() {
            return requireNonNull(getCause());
        }

        @Override
        public void update(String newText) {
            text = newText;
        }

        @Override
        public String getMessage() {
            return message(original(), text, true);
        }
    }
}

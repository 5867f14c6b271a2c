package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the failures for threads, in words that are the same in each run. */
public record ThreadErrors(Secrets secrets) {
    private static final int MOST_FRAMES = 20;
    private static final Pattern VOLATILE =
            Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|(?<=@)\\p{XDigit}+|\\d+");

    /** A thread's name with {@code *} for its numbers, which is also the pattern that ignores it. */
    public String pattern(Thread thread) {
        return VOLATILE.matcher(safe(thread.getName())).replaceAll("*");
    }

    /** Takes the test that has started the thread if its class is to fail; else nothing. */
    public AssertionError leak(Thread thread, String starter) {
        AssertionError error = Uncaught.withoutTrace(
                new AssertionError("A thread is still running after the " + (starter.isEmpty() ? "test" : "class")
                        + ": \"" + pattern(thread) + '"' + (starter.isEmpty() ? "" : " (started by " + starter + ")")));
        Note.attach(
                error,
                "Thread \"" + safe(thread.getName()) + "\" is " + thread.getState()
                        + OwnFrames.usersFrames(thread.getStackTrace(), MOST_FRAMES)
                                .lines()
                                .map(PlainText::line)
                                .collect(joining("\n\t\t"))
                        + "\n\tStop it in teardown. If it is meant to stay, name it in @WatchThreads(ignore) or "
                        + Settings.IGNORE_THREADS + ".");
        return error;
    }

    /** Takes what the test has thrown by itself. */
    public AssertionError uncaught(Uncaught.Caught caught, @Nullable Throwable ownFailure) {
        return new UncaughtExceptionError("Uncaught exception in " + describe(caught), caught.thrown(), ownFailure);
    }

    public String describe(Uncaught.Caught caught) {
        return "thread \"" + safe(caught.thread()) + "\": " + Headline.of(caught.thrown(), secrets);
    }

    private String safe(String name) {
        return PlainText.line(secrets.mask(name, false));
    }

    private static final class UncaughtExceptionError extends AssertionError implements Throwables.FromAnotherThread {
        private static final long serialVersionUID = 1L;

        private final transient @Nullable Throwable ownFailure;

        UncaughtExceptionError(String message, Throwable original, @Nullable Throwable ownFailure) {
            super(message, original);
            this.ownFailure = ownFailure;
            setStackTrace(original.getStackTrace());
        }

        @Override
        public Throwable original() {
            return requireNonNull(getCause());
        }

        @Override
        public @Nullable Throwable ownFailure() {
            return ownFailure;
        }
    }
}

package dev.galilean.isolation.jvm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stands in front of the JVM's default handler for uncaught exceptions. */
public final class DefaultHandler implements Thread.UncaughtExceptionHandler {
    private final Thread.@Nullable UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();
    private volatile Thread.@Nullable UncaughtExceptionHandler listener;

    private DefaultHandler(Thread.UncaughtExceptionHandler listener) {
        this.listener = listener;
    }

    public static DefaultHandler install(Thread.UncaughtExceptionHandler listener) {
        DefaultHandler handler = new DefaultHandler(listener);
        Thread.setDefaultUncaughtExceptionHandler(handler);
        return handler;
    }

    /** For one of these, the handler that it stands in front of. Anything else is returned as it is. */
    public static @Nullable Object behind(@Nullable Object value) {
        return value instanceof DefaultHandler own ? behind(own.earlier) : value;
    }

    public boolean isInstalled() {
        return Thread.getDefaultUncaughtExceptionHandler() == this;
    }

    /** A handler that a test has set since then stays. It may go on calling this one. */
    public void remove() {
        listener = null;
        if (isInstalled()) {
            Thread.setDefaultUncaughtExceptionHandler(earlier);
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
        Optional.ofNullable(listener).ifPresent(current -> current.uncaughtException(thread, thrown));
        if (earlier != null) {
            earlier.uncaughtException(thread, thrown);
        } else if (System.err != null) {
            // As the JVM does when there is no handler.
            System.err.print("Exception in thread \"" + thread.getName() + "\" ");
            thrown.printStackTrace(System.err);
        }
    }
}

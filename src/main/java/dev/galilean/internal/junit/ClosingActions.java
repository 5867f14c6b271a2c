package dev.galilean.internal.junit;

import dev.galilean.internal.failure.FailureCollector;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The last word on a test or a container: actions that run when its store closes, after all callbacks of all
 * extensions. An {@link AssertionError} thrown then fails it like any other; JUnit wraps or logs exceptions, so
 * an abort cannot come from here.
 */
@SuppressWarnings(
        "deprecation") // JUnit 5.10 closes only a CloseableResource; 5.13 on warn unless it is AutoCloseable too.
public final class ClosingActions implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    /** Something to do at the end. */
    public interface Action {
        /** Is given the failure or abort so far, if any. */
        void run(@Nullable Throwable outcome) throws Throwable;
    }

    private final ExtensionContext context;
    private final Deque<Action> cleanups = new ConcurrentLinkedDeque<>();
    private final Deque<Action> verdicts = new ConcurrentLinkedDeque<>();

    private ClosingActions(ExtensionContext context) {
        this.context = context;
    }

    /** A store closes its values last first, so the earlier this is called, the later the actions run. */
    public static ClosingActions of(ExtensionContext context) {
        return Stores.stored(context, ClosingActions.class, ClosingActions.class, ClosingActions::new);
    }

    /** Actions of their own, which run before the store closes what is in it now. */
    public static ClosingActions ahead(ExtensionContext context) {
        return Stores.stored(context, new Object(), ClosingActions.class, ClosingActions::new);
    }

    /** Adds work that may still fail the test. */
    public void addCleanup(Action action) {
        cleanups.addFirst(action);
    }

    /** The same for work that looks at what all other clean-up has left. */
    public void addLastCleanup(Action action) {
        cleanups.addLast(action);
    }

    /** Adds a verdict on the test, which comes after all clean-up. */
    public void addVerdict(Action action) {
        verdicts.addLast(action);
    }

    @Override
    public void close() {
        FailureCollector collector = new FailureCollector();
        while (!cleanups.isEmpty() || !verdicts.isEmpty()) {
            try {
                (cleanups.isEmpty() ? verdicts : cleanups).removeFirst().run(collector.after(context));
            } catch (Throwable thrown) {
                collector.add(thrown);
            }
        }
        collector.rethrowAsResult(context);
    }
}

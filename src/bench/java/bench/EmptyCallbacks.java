package bench;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;

/** What JUnit charges for calling one of the extensions that share a test's trial, with nothing done in them. */
public interface EmptyCallbacks
        extends BeforeEachCallback,
                BeforeTestExecutionCallback,
                InvocationInterceptor,
                TestExecutionExceptionHandler,
                AfterTestExecutionCallback,
                AfterEachCallback,
                TestWatcher {
    @Override
    default void beforeEach(ExtensionContext context) {}

    @Override
    default void beforeTestExecution(ExtensionContext context) {}

    @Override
    default void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw thrown;
    }

    @Override
    default void afterTestExecution(ExtensionContext context) {}

    @Override
    default void afterEach(ExtensionContext context) {}

    /** Stands for conditional setup. */
    final class Second implements EmptyCallbacks {}

    /** Stands for failure details: JUnit registers a class only once. */
    final class Third implements EmptyCallbacks {}
}

package bench;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.TestWatcher;

/** What JUnit charges for calling one of the extensions that share a test's trial, with nothing done in them. */
public class EmptyCallbacks
        implements BeforeEachCallback,
                BeforeTestExecutionCallback,
                InvocationInterceptor,
                AfterTestExecutionCallback,
                AfterEachCallback,
                TestWatcher {
    @Override
    public void beforeEach(ExtensionContext context) {}

    @Override
    public void beforeTestExecution(ExtensionContext context) {}

    @Override
    public void afterTestExecution(ExtensionContext context) {}

    @Override
    public void afterEach(ExtensionContext context) {}

    /** JUnit registers a class only once. */
    public static final class Second extends EmptyCallbacks {}

    public static final class Third extends EmptyCallbacks {}
}

package dev.galilean.thrown.detected;

import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.DetectionFilter;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.thrown.ExpectedExceptionExtension;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * The name under which release 0.2 offered {@link ExpectedExceptionExtension} to auto-detection. It stays for the
 * filters that include it.
 */
public final class DetectedExpectedExceptionExtension implements BeforeEachCallback, TestWatcher {
    public DetectedExpectedExceptionExtension() {}

    @Override
    public void beforeEach(ExtensionContext context) {
        // Only an extension that has all callbacks can lead a test run, so this one begins none.
        TestRun testRun = SecondCopy.standsBy() ? null : TestRun.find(context);
        if (testRun != null && testRun.uses(Feature.THROWN)) {
            new ExpectedExceptionExtension().beforeEach(context);
        }
    }

    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        testAborted(context, cause);
    }

    /** A test can end before {@link #beforeEach}; the extension was registered for it all the same. */
    @Override
    public void testAborted(ExtensionContext context, @Nullable Throwable cause) {
        if (!SecondCopy.standsBy() && !DetectionFilter.leavesOut(Feature.THROWN, context)) {
            EngineRun.of(context).session(context).registrations().saw(Feature.THROWN, context);
        }
    }
}

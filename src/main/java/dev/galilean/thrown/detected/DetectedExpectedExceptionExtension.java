package dev.galilean.thrown.detected;

import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.session.SecondCopy;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.thrown.ExpectedExceptionExtension;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The name under which release 0.2 offered {@link ExpectedExceptionExtension} to auto-detection. It stays for the
 * filters that include it.
 */
public final class DetectedExpectedExceptionExtension implements BeforeEachCallback {
    public DetectedExpectedExceptionExtension() {}

    @Override
    public void beforeEach(ExtensionContext context) {
        // Only an extension that has all callbacks can lead a test run, so this one begins none.
        TestRun testRun = SecondCopy.standsBy() ? null : TestRun.find(context);
        if (testRun != null && testRun.uses(Feature.THROWN)) {
            new ExpectedExceptionExtension().beforeEach(context);
        }
    }
}

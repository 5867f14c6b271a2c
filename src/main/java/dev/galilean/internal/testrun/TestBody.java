package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.Feature;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.platform.commons.JUnitException;

/** Has a test's body judged once: in our interceptor if that runs, else in the exception handler or after the test. */
public final class TestBody {
    private final TestRun testRun;
    private volatile boolean due;

    TestBody(TestRun testRun) {
        this.testRun = testRun;
    }

    /** Runs a test method or a dynamic test, and throws what is to be reported for it. */
    public void run(Invocation<Void> invocation) throws Throwable {
        Throwable thrown = null;
        try {
            invocation.proceed();
        } catch (Throwable fromBody) {
            thrown = fromBody;
        }
        Throwable judged = judge(thrown);
        if (judged != null) {
            throw judged;
        }
        if (thrown != null) {
            try {
                // An inner interceptor that calls the method itself tells JUnit so only if the method returns.
                invocation.skip();
            } catch (JUnitException ignored) {
                // JUnit has called it, as usual.
            }
        }
    }

    /** What to throw for what reached the exception handler; null if it is the expected exception. */
    public @Nullable Throwable handle(Throwable thrown) {
        boolean unseen = due;
        due = false;
        // A body on a thread of its own that has timed out has not come back through the interceptor.
        if (unseen || thrown instanceof TimeoutException) {
            testRun.collectSoftFailures(Origin.BODY);
        }
        Throwable judged = unseen ? judge(thrown) : thrown;
        return judged == null ? null : testRun.settle(new Failure(Origin.BODY, null, judged));
    }

    /** Judges a body that has returned without passing our interceptor. */
    public void afterExecution(FailureCollector collector) {
        boolean unseen = due;
        due = false;
        if (unseen && testRun.context().getExecutionException().isEmpty() && !testRun.mayRunRemotely()) {
            testRun.collectSoftFailures(Origin.BODY);
            Throwable judged = testRun.isFactory() ? null : judge(null);
            if (judged != null) {
                collector.add(testRun.settle(new Failure(Origin.BODY, null, judged)));
            }
        }
    }

    /** Setup has ended, so the body is next; or it has come through our interceptor, and is no longer due. */
    void setDue(boolean isDue) {
        due = isDue;
    }

    private @Nullable Throwable judge(@Nullable Throwable thrown) {
        try {
            return testRun.participant(Feature.THROWN)
                    .judgeBody(thrown, testRun.scope().method());
        } catch (MisuseException misuse) {
            return thrown == null ? misuse : misuse.causedBy(thrown);
        }
    }
}

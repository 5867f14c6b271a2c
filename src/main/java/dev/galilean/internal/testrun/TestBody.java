package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.platform.commons.JUnitException;

/** Has a test's body checked once: in our interceptor if that runs, else in the exception handler or after the test. */
public final class TestBody {
    private final TestRun test;
    private @Nullable List<?> arguments;
    private @Nullable Check check;

    /** Says what to throw for the way in which a body has ended. Null stands for a pass. */
    public interface Check {
        @Nullable
        Throwable apply(@Nullable Throwable thrown, Method test);
    }

    TestBody(TestRun test) {
        this.test = test;
    }

    /** A factory's check is for each of its dynamic tests. */
    public void checkWith(Check given) {
        check = given;
    }

    /** The arguments of the test method or the factory method; null unless that has come through our interceptor. */
    public @Nullable List<?> arguments() {
        return test.guardedGet(() -> arguments);
    }

    /** Runs a test method or a dynamic test, and throws what is left of its failure once it has been checked. */
    public void run(Invocation<Void> invocation, List<?> given) throws Throwable {
        start(given);
        Throwable thrown = null;
        try {
            invocation.proceed();
        } catch (Throwable fromBody) {
            thrown = fromBody;
        }
        Throwable checked = check(thrown);
        if (checked != null) {
            throw checked;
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

    /** Runs a factory method, whose failure no exception handler will see. */
    public <T> T runFactory(Invocation<T> invocation, List<?> given) throws Throwable {
        try {
            start(given);
            return invocation.proceed();
        } catch (Throwable thrown) {
            throw test.failures()
                    .settle(new Failure(Origin.FACTORY, test.scope().method(), thrown));
        } finally {
            test.course().advanceTo(Stage.BODY_OVER);
        }
    }

    /** What to throw for what reached the exception handler; null if it is the expected exception. */
    public @Nullable Throwable handle(@Nullable Throwable thrown) {
        boolean unseen = test.course().stage() == Stage.BODY_DUE;
        test.course().advanceTo(Stage.BODY_OVER);
        Throwable checked = unseen && !test.isFactory() ? check(thrown) : thrown;
        return checked == null ? null : test.failures().settle(new Failure(Origin.BODY, null, checked));
    }

    /** RunExpectations a body that has returned without passing our interceptor. */
    public void afterExecution(FailureCollector toThrow) {
        if (test.course().stage() == Stage.BODY_DUE
                && test.context().getExecutionException().isEmpty()
                && !test.mayRunRemotely()) {
            Optional.ofNullable(handle(null)).ifPresent(toThrow::add);
        }
    }

    private void start(List<?> given) {
        test.guarded(() -> arguments = given);
        test.course().advanceTo(Stage.BODY);
    }

    private @Nullable Throwable check(@Nullable Throwable thrown) {
        try {
            Check ofHost = test.host().body().check;
            return ofHost == null ? thrown : ofHost.apply(thrown, test.scope().method());
        } catch (MisuseException misuse) {
            return thrown == null ? misuse : misuse.causedBy(thrown);
        }
    }
}

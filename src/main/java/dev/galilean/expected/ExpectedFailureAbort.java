package dev.galilean.expected;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Throwables;
import java.util.Arrays;
import org.opentest4j.TestAbortedException;

/** Aborts a test that failed as expected. Its cause has the stack trace; filling another is most of an abort's cost. */
final class ExpectedFailureAbort extends TestAbortedException implements Throwables.KnownFailure {
    private static final long serialVersionUID = 1L;

    private final boolean onlyOfBlocks;

    ExpectedFailureAbort(Verdict.Expected verdict, boolean onlyOfBlocks) {
        super(
                "Expected failure" + (verdict.reasons().isEmpty() ? "" : ": " + verdict.reasons()) + " -- "
                        + Headline.of(verdict.cause()),
                verdict.cause());
        this.onlyOfBlocks = onlyOfBlocks;
    }

    @Override
    public boolean isOnlyOfBlocks() {
        return onlyOfBlocks;
    }

    /**
     * Cuts the engine's frames off the cause's trace. JUnit would prune them anyway, but it matches each against
     * patterns, which is a quarter of what an expected failure costs.
     */
    ExpectedFailureAbort pruned() {
        Throwable cause = requireNonNull(getCause());
        StackTraceElement[] trace = cause.getStackTrace();
        int end = 0;
        while (end < trace.length && !trace[end].getClassName().startsWith("org.junit.jupiter.engine.")) {
            end++;
        }
        boolean found = end < trace.length;
        while (end > 0 && isReflective(trace[end - 1].getClassName())) {
            end--;
        }
        if (end > 0 && found) {
            cause.setStackTrace(Arrays.copyOf(trace, end));
        }
        return this;
    }

    private static boolean isReflective(String className) {
        return className.startsWith("org.junit.platform.commons.")
                || className.startsWith("jdk.internal.reflect.")
                || className.equals("java.lang.reflect.Method");
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}

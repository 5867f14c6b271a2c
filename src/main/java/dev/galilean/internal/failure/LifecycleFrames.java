package dev.galilean.internal.failure;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.platform.commons.JUnitException;

/**
 * Tells from its stack trace whether a throwable came out of setup or teardown. That is all that the launcher has to go
 * by: JUnit does not say in which phase a test failed, and suppresses a failure of teardown in the test's first one.
 *
 * @param testClasses the classes that the test runs in
 * @param annotations the simple names of those that mark the phase's methods
 * @param callbacks the names of the methods by which extensions take part in the phase
 */
record LifecycleFrames(List<Class<?>> testClasses, Set<String> annotations, Set<String> callbacks) {
    private static final Pattern TIMED_OUT = Pattern.compile("(.+)\\(.*\\) timed out after .*");
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+)\\$\\d+|(.+)\\$lambda.*");

    static boolean cameFromSetup(Throwable thrown, List<Class<?>> testClasses) {
        LifecycleFrames setup = new LifecycleFrames(
                testClasses,
                Set.of("BeforeEach", "BeforeAll", "BeforeParameterizedClassInvocation", "Before", "BeforeClass"),
                Set.of(
                        "beforeAll",
                        "beforeClassTemplateInvocation",
                        "postProcessTestInstance",
                        "beforeEach",
                        "beforeTestExecution",
                        "resolveParameter"));
        return thrown instanceof ParameterResolutionException
                || !setup.placeOf(thrown).isEmpty();
    }

    static boolean cameFromTeardown(Throwable suppressed, Throwable failure, List<Class<?>> testClasses) {
        if (testClasses.isEmpty()
                || ThrowableKinds.isAbort(suppressed)
                || suppressed instanceof Throwables.Remark
                || onlyMissesArguments(suppressed)) {
            return false;
        }
        LifecycleFrames teardown = new LifecycleFrames(
                testClasses,
                Set.of("AfterEach", "AfterAll", "AfterParameterizedClassInvocation"),
                Set.of(
                        "afterTestExecution",
                        "afterEach",
                        "afterAll",
                        "afterClassTemplateInvocation",
                        "preDestroyTestInstance",
                        "close"));
        String place = teardown.placeOf(suppressed);
        return suppressed instanceof JUnitException
                || teardown.mayHaveRethrown(suppressed, failure)
                || (!place.isEmpty() && !place.equals(teardown.placeOf(failure)));
    }

    /** Teardown may rethrow what another thread has thrown, whose stack trace says nothing of that. */
    private boolean mayHaveRethrown(Throwable suppressed, Throwable failure) {
        StackTraceElement[] trace = suppressed.getStackTrace();
        return trace.length > 0
                && startsAnotherThread(trace[trace.length - 1], failure)
                && Stream.of(trace).noneMatch(frame -> frame.getClassName().equals(Method.class.getName()))
                && types().anyMatch(type -> isOfPhase(type, name -> true));
    }

    /** JUnit 6 cuts a trace off below the test's class, so the frame of the thread itself may be gone. */
    private boolean startsAnotherThread(StackTraceElement bottom, Throwable failure) {
        return (bottom.getClassName().matches("java\\..*Thread")
                        && bottom.getMethodName().equals("run"))
                || (types().anyMatch(type -> type.getName().equals(bottom.getClassName()))
                        && Stream.of(failure.getStackTrace())
                                .noneMatch(frame -> frame.getMethodName().equals(bottom.getMethodName())));
    }

    /** Older versions of JUnit add this as they close an argument source that has thrown. */
    static boolean onlyMissesArguments(Throwable suppressed) {
        return suppressed instanceof JUnitException
                && String.valueOf(suppressed.getMessage()).contains("at least one set of arguments");
    }

    /** The phase's method or callback through which JUnit got to where this was made; empty if there is none. */
    private String placeOf(Throwable thrown) {
        Matcher timedOut =
                TIMED_OUT.matcher(thrown instanceof TimeoutException ? String.valueOf(Throwables.message(thrown)) : "");
        if (timedOut.matches()) {
            return types().anyMatch(type -> isOfPhase(type, timedOut.group(1)::equals)) ? timedOut.group(1) : "";
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        String callback = "";
        for (int i = trace.length - 1; i >= 0; i--) {
            String className = trace[i].getClassName();
            String method = LAMBDA.matcher(trace[i].getMethodName()).replaceFirst("$1$2");
            Class<?> testClass = types().filter(type -> type.getName().equals(className))
                    .findFirst()
                    .orElse(null);
            if (testClass != null) {
                return !callback.isEmpty() ? callback : isOfPhase(testClass, method::equals) ? method : "";
            }
            // JUnit may have pruned its own frames.
            boolean calledByJUnit =
                    i == trace.length - 1 || trace[i + 1].getClassName().matches("(java|jdk|org\\.junit)\\..*");
            if (callback.isEmpty() && calledByJUnit && callbacks.contains(method)) {
                callback = className + "." + method;
            }
        }
        return callback;
    }

    private Stream<Class<?>> types() {
        return testClasses.stream().flatMap(LifecycleFrames::withSupertypes);
    }

    private static Stream<Class<?>> withSupertypes(Class<?> type) {
        Stream<Class<?>> direct =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), direct.flatMap(LifecycleFrames::withSupertypes));
    }

    private boolean isOfPhase(Class<?> type, Predicate<String> name) {
        try {
            return Stream.of(type.getDeclaredMethods())
                    .filter(method -> name.test(method.getName()))
                    .flatMap(method -> Stream.of(method.getAnnotations()))
                    .flatMap(written -> Stream.concat(
                            Stream.of(written),
                            Stream.of(written.annotationType().getAnnotations())))
                    .anyMatch(annotation ->
                            annotations.contains(annotation.annotationType().getSimpleName()));
        } catch (LinkageError cannotBeRead) {
            return false;
        }
    }
}

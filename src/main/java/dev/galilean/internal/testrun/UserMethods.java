package dev.galilean.internal.testrun;

import dev.galilean.internal.reflect.Feature;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInfo;
import org.junit.platform.commons.support.ReflectionSupport;

/** Calls the steps and hooks of a test. */
public final class UserMethods {
    /** JUnit 5.10's {@code ExecutableInvoker} shows resolvers the context above the test's, which has no test run. */
    private static final ThreadLocal<TestRun> INVOKING = new ThreadLocal<>();

    private UserMethods() {}

    /**
     * Calls a user's method for a test, with parameters as Jupiter resolves them.
     *
     * @param isOwn tells the parameters that the calling feature resolves
     */
    public static @Nullable Object invoke(
            TestRun testRun, Method method, @Nullable Object target, Feature caller, Predicate<Parameter> isOwn) {
        // Where all the parameters are known here, JUnit 5.10's wrong context is avoided altogether.
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            Feature feature = isOwn.test(parameter) ? caller : resolverOf(parameter.getType(), testRun);
            if (feature != null) {
                arguments.add(ParameterClaims.resolve(testRun, feature, parameter));
            } else if (parameter.getType() == TestInfo.class) {
                arguments.add(RunningTest.of(testRun));
            } else {
                return invokeThroughJupiter(testRun.host(), method, target);
            }
        }
        return ReflectionSupport.invokeMethod(method, target, arguments.toArray());
    }

    private static @Nullable Feature resolverOf(Class<?> type, TestRun testRun) {
        for (Feature feature : List.of(Feature.EXPECTED, Feature.DETAILS)) {
            if (type.isInterface()
                    && !type.isAnnotation()
                    && Feature.owning(type) == feature.bit()
                    && testRun.participants().of(feature) != Participant.IDLE) {
                return feature;
            }
        }
        return null;
    }

    private static @Nullable Object invokeThroughJupiter(TestRun testRun, Method method, @Nullable Object target) {
        INVOKING.set(testRun);
        try {
            return testRun.context().getExecutableInvoker().invoke(method, target);
        } finally {
            INVOKING.remove();
        }
    }

    /** The test for which this thread is having Jupiter call a method, if it is. */
    public static @Nullable TestRun caller() {
        return INVOKING.get();
    }
}

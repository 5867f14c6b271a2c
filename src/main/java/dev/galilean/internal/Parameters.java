package dev.galilean.internal;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.platform.commons.support.ReflectionSupport;

/** Supplies the pack's parameters, to methods that Jupiter calls and to methods that the pack calls. */
public final class Parameters {
    /** JUnit 5.10's {@code ExecutableInvoker} shows resolvers the context above the test's, which has no trial. */
    private static final ThreadLocal<Trial> INVOKING = new ThreadLocal<>();

    private Parameters() {}

    /** Whether this extension is the one to resolve a parameter of its feature; a second registration is not. */
    public static boolean claim(PackExtension extension, String what, Parameter parameter, ExtensionContext context) {
        Trial trial = trial(context);
        if (trial == null) {
            throw new MisuseException(
                    what + " as " + Names.of(parameter),
                    "it belongs to a running test, and none is running here",
                    "Take it as a parameter of the test method or of a @BeforeEach method.");
        }
        return trial.hasEnlisted(extension);
    }

    /** JUnit wraps whatever a resolver throws. Misuse is taken out again, to be reported like any other. */
    static Throwable unwrapMisuse(Throwable thrown) {
        return thrown instanceof ParameterResolutionException && thrown.getCause() instanceof MisuseException misuse
                ? misuse
                : thrown;
    }

    public static @Nullable Object resolve(PackExtension extension, Parameter parameter, ExtensionContext context) {
        return requireNonNull(trial(context))
                .current()
                .participant(extension.feature())
                .resolve(parameter);
    }

    /**
     * Calls a user's method for a test, with parameters as Jupiter resolves them.
     *
     * @param isOwn tells the parameters that the calling feature resolves
     */
    public static @Nullable Object invoke(
            Trial trial, Method method, @Nullable Object target, Feature caller, Predicate<Parameter> isOwn) {
        // Where all the parameters are known here, JUnit 5.10's wrong context is avoided altogether.
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            Feature feature = isOwn.test(parameter) ? caller : resolverOf(parameter.getType(), trial);
            if (feature != null) {
                arguments.add(trial.participant(feature).resolve(parameter));
            } else if (parameter.getType() == TestInfo.class) {
                arguments.add(RunningTest.of(trial));
            } else {
                return invokeThroughJupiter(trial.host(), method, target);
            }
        }
        return ReflectionSupport.invokeMethod(method, target, arguments.toArray());
    }

    private static @Nullable Feature resolverOf(Class<?> type, Trial trial) {
        for (Feature feature : List.of(Feature.EXPECTED, Feature.DETAILS)) {
            if (type.isInterface()
                    && !type.isAnnotation()
                    && Feature.owning(type) == feature.bit()
                    && trial.participant(feature) != Participant.IDLE) {
                return feature;
            }
        }
        return null;
    }

    private static @Nullable Object invokeThroughJupiter(Trial trial, Method method, @Nullable Object target) {
        INVOKING.set(trial);
        try {
            return trial.context().getExecutableInvoker().invoke(method, target);
        } finally {
            INVOKING.remove();
        }
    }

    private static @Nullable Trial trial(ExtensionContext context) {
        Trial trial = Trial.find(context);
        return trial != null ? trial : INVOKING.get();
    }
}

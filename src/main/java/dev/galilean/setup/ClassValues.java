package dev.galilean.setup;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.setup.steps.Request;
import dev.galilean.setup.steps.SharedCall;
import dev.galilean.setup.steps.StepRun;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives the values of shared steps to a class's own code: its constructor, {@code @BeforeAll} and {@code @AfterAll}.
 */
final class ClassValues {
    private ClassValues() {}

    /** For a resolver. JUnit throws its own type of exception on as it is. */
    static @Nullable Object resolve(Parameter parameter, ExtensionContext context) {
        try {
            return SharedCall.gives(parameter) ? SharedCall.argument(parameter) : of(parameter, context);
        } catch (Throwable thrown) {
            ThrowableKinds.rethrowIfFatal(thrown);
            throw new MisuseException.FromResolver(thrown);
        }
    }

    /** Starts the step, and those that it needs, unless that has been done. */
    private static @Nullable Object of(Parameter parameter, ExtensionContext given) {
        // Depending on a setting, a constructor gets the context of its class or that of the test.
        ExtensionContext context = parameter.getDeclaringExecutable() instanceof Constructor<?> constructor
                ? Contexts.ofClass(given, constructor.getDeclaringClass())
                : given;
        Request request = SetupParameters.request(parameter).orElseThrow();
        StepRun steps = new StepRun(
                context,
                EngineRun.of(context).session(context),
                NamedSteps.of(Contexts.classes(context), List.of(), EngineRun.of(context))
                        .neededFor(request));
        Failure failed = steps.startShared();
        if (failed != null) {
            throw Throwables.unchecked(failed.thrown());
        }
        return steps.value(request);
    }

    /**
     * Starts the steps of a constructor's parameters early. From a resolver, JUnit would wrap an abort and fail the
     * test.
     */
    static void startFor(Class<?> testClass, ExtensionContext context) {
        if (Feature.SETUP.isIn(TestScope.features(context))) {
            Stream.of(testClass.getDeclaredConstructors())
                    .flatMap(constructor -> Stream.of(constructor.getParameters()))
                    .filter(parameter -> SetupParameters.request(parameter).isPresent())
                    .forEach(parameter -> of(parameter, context));
        }
    }
}

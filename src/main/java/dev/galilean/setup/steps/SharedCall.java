package dev.galilean.setup.steps;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExecutableInvoker;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The one call of a shared step. Jupiter resolves its parameters as those of a {@code @BeforeAll} method, apart from other steps' values.
 *
 * @param values one for each of the step's requests
 * @param asking the test or the class that is the first to need it
 */
public record SharedCall(Step step, List<@Nullable Object> values, ExtensionContext asking) {
    private static final ThreadLocal<SharedCall> RUNNING = new ThreadLocal<>();

    /** Whether Jupiter is asking on this thread for the value of another step. */
    public static boolean gives(Parameter parameter) {
        return RUNNING.get() != null && RUNNING.get().step.method().equals(parameter.getDeclaringExecutable());
    }

    public static @Nullable Object argument(Parameter parameter) {
        SharedCall call = RUNNING.get();
        return call.values.get(
                call.step.requests().stream().map(Request::parameter).toList().indexOf(parameter));
    }

    boolean needsJupiter() {
        return values.size() < step.method().getParameterCount();
    }

    @Nullable
    Object invoke() {
        if (!needsJupiter()) {
            return ReflectionSupport.invokeMethod(step.method(), null, values.toArray());
        }
        RUNNING.set(this);
        try {
            return invoker().invoke(step.method());
        } catch (ParameterResolutionException unresolved) {
            Throwable cause = MisuseException.unwrap(unresolved);
            throw cause instanceof MisuseException misuse
                    ? misuse
                    : unresolved.getCause() != null
                            ? unresolved
                            : new MisuseException(
                                    "@OncePer on " + Names.of(step.method()),
                                    "a @BeforeAll method of the class could not take these parameters: "
                                            + unresolved.getMessage(),
                                    "Register their extensions on the class. For a @FromSetup value beside another, that is @Galilean.");
        } finally {
            RUNNING.remove();
        }
    }

    /** The context of the class that has the step. */
    ExtensionContext ofClass() {
        List<Class<?>> classes = Contexts.classes(asking);
        return Contexts.ofClass(
                asking, classes.get(Math.max(0, Math.min(step.reference().level(), classes.size() - 1))));
    }

    /** On JUnit 5.10, an invoker shows resolvers the context above its own. */
    private ExecutableInvoker invoker() {
        ExtensionContext ofClass = ofClass();
        return (JUnitVersion.invokesInOwnContext()
                        ? ofClass
                        : Contexts.outermost(asking, at -> ofClass.equals(Contexts.parent(at))))
                .getExecutableInvoker();
    }
}

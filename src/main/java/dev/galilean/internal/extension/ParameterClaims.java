package dev.galilean.internal.extension;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.calls.UserMethods;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Resolves the pack's parameters for Jupiter, once however often an extension is registered. */
public final class ParameterClaims {
    private ParameterClaims() {}

    /** Whether this extension is the one to resolve a parameter of its feature; a second registration is not. */
    public static boolean claim(PackExtension extension, String what, Parameter parameter, ExtensionContext context) {
        Trial trial = trial(context);
        if (trial == null) {
            throw new MisuseException(
                    what + " as " + Names.of(parameter),
                    "it belongs to a running test, and none is running here",
                    "Take it as a parameter of the test method or of a @BeforeEach method.");
        }
        return trial.hasEnlisted(extension.feature(), extension);
    }

    public static @Nullable Object resolve(PackExtension extension, Parameter parameter, ExtensionContext context) {
        return requireNonNull(trial(context))
                .current()
                .participant(extension.feature())
                .resolve(parameter);
    }

    private static @Nullable Trial trial(ExtensionContext context) {
        Trial trial = Trial.find(context);
        return trial != null ? trial : UserMethods.caller();
    }
}

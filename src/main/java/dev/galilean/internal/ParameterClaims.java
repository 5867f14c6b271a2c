package dev.galilean.internal;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.calls.UserMethods;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Twins;
import dev.galilean.internal.session.Standby;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.trial.Participant;
import dev.galilean.internal.trial.Trial;
import java.lang.reflect.Parameter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Resolves the pack's parameters for Jupiter, once however often an extension is registered. */
public final class ParameterClaims {
    private ParameterClaims() {}

    /** Whether this extension is the one to resolve a parameter of its feature; a second registration is not. */
    public static boolean claim(PackExtension extension, String what, Parameter parameter, ExtensionContext context) {
        if (Standby.isOn()) {
            return false;
        }
        Trial trial = trial(context);
        if (trial == null) {
            throw new MisuseException(
                    what + " as " + Names.of(parameter),
                    "it belongs to a running test, and none is running here",
                    "Take it as a parameter of the test method or of a @BeforeEach method.");
        }
        // A hook can ask after another extension has kept this one from its beforeEach.
        trial.enlistLate(extension.feature(), extension, extension::join);
        return trial.hasEnlisted(extension.feature(), extension);
    }

    /** The same for a parameter that needs no running test. */
    public static boolean claimOutsideTests(PackExtension extension, ExtensionContext context) {
        return !Standby.isOn()
                && Stores.own(context, extension.feature(), PackExtension.class, unused -> extension) == extension;
    }

    public static boolean isInTest(ExtensionContext context) {
        return trial(context) != null;
    }

    public static @Nullable Object resolve(PackExtension extension, Parameter parameter, ExtensionContext context) {
        Trial trial = requireNonNull(trial(context));
        Participant participant =
                Objects.requireNonNullElse(trial.current(), trial).participant(extension.feature());
        return Twins.fit(parameter.getType(), participant.resolve(parameter));
    }

    private static @Nullable Trial trial(ExtensionContext context) {
        Trial trial = Trial.find(context);
        return trial != null ? trial : UserMethods.caller();
    }
}

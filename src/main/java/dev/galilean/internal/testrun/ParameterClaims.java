package dev.galilean.internal.testrun;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Parameter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Resolves Galilean's parameters for Jupiter, once however often an extension is registered. */
public final class ParameterClaims {
    /** A participant whose extension claims parameters. */
    public interface Source {
        @Nullable
        Object resolve(Parameter parameter);
    }

    private ParameterClaims() {}

    /** Whether this extension is the one to resolve a parameter of its feature; a second registration is not. */
    public static boolean claim(
            FeatureExtension extension, String what, Parameter parameter, ExtensionContext context) {

        TestRun testRun = testRun(context);
        if (testRun == null) {
            throw new MisuseException(
                    what + " as " + Names.of(parameter),
                    "it belongs to a running test, and none is running here",
                    "Take it as a parameter of the test method or of a @BeforeEach method.");
        }
        // A hook can ask after another extension has kept this one from its beforeEach.
        testRun.participants().registerLate(extension.feature, extension, extension::join);
        return testRun.participants().extension(extension.feature) == extension;
    }

    /** The same for a parameter that needs no running test. */
    public static boolean claimOutsideTests(FeatureExtension extension, ExtensionContext context) {
        return Stores.own(context, extension.feature, FeatureExtension.class, unused -> extension) == extension;
    }

    public static boolean isInTest(ExtensionContext context) {
        return testRun(context) != null;
    }

    public static @Nullable Object resolve(FeatureExtension extension, Parameter parameter, ExtensionContext context) {
        TestRun testRun = requireNonNull(testRun(context));
        return resolve(Objects.requireNonNullElse(testRun.current(), testRun), extension.feature, parameter);
    }

    static @Nullable Object resolve(TestRun testRun, Feature feature, Parameter parameter) {
        return SecondCopyTypes.fit(
                parameter.getType(), ((Source) testRun.participants().of(feature)).resolve(parameter));
    }

    private static @Nullable TestRun testRun(ExtensionContext context) {
        TestRun testRun = TestRun.find(context);
        return testRun != null ? testRun : UserMethods.caller();
    }
}

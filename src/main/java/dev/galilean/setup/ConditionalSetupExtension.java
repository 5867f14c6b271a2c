package dev.galilean.setup;

import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.testrun.FeatureExtension;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.RowParameter;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;

/** Carries out the annotations of this package. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ConditionalSetupExtension extends FeatureExtension
        implements TestInstancePreConstructCallback, ParameterResolver {
    /** Creates the extension. JUnit does this for you. */
    public ConditionalSetupExtension() {
        super(Feature.SETUP);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return SetupRun.join(testRun);
    }

    @Override
    protected void onConstruction(TestInstanceFactoryContext factory, ExtensionContext context) {
        ClassValues.startFor(factory.getTestClass(), context);
    }

    @Override
    protected boolean resolves(Parameter parameter, ExtensionContext context) {
        List<String> sources = SetupParameters.sources(parameter);
        if (isOfClass("@FromRow", parameter, context) || isOfClass("@FromSetup", parameter, context)) {
            return ParameterClaims.claimOutsideTests(this, context);
        }
        return !sources.isEmpty() && ParameterClaims.claim(this, sources.get(0), parameter, context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        if (isOfClass("@FromSetup", parameter.getParameter(), context)) {
            return ClassValues.resolve(parameter.getParameter(), context);
        }
        return isOfClass("@FromRow", parameter.getParameter(), context)
                ? RowParameter.of(parameter.getParameter()).orElseThrow().value(context)
                : ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    /** A shared step's value and the row of a parameterized class are there before any test runs. */
    private static boolean isOfClass(String source, Parameter parameter, ExtensionContext context) {
        return SetupParameters.sources(parameter).equals(List.of(source)) && !ParameterClaims.isInTest(context);
    }
}

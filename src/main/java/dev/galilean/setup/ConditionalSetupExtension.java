package dev.galilean.setup;

import dev.galilean.internal.PackExtension;
import dev.galilean.internal.ParameterClaims;
import dev.galilean.internal.reflect.Feature;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Carries out the annotations of this package. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ConditionalSetupExtension extends PackExtension implements ParameterResolver {
    /** Creates the extension. JUnit does this for you. */
    public ConditionalSetupExtension() {
        super(Feature.SETUP, SetupRun::join);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return TestParameter.isOne(parameter.getParameter())
                && ParameterClaims.claim(this, "@FromTest", parameter.getParameter(), context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return ParameterClaims.resolve(this, parameter.getParameter(), context);
    }
}

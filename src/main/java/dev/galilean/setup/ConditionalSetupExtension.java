package dev.galilean.setup;

import dev.galilean.internal.PackExtension;
import dev.galilean.internal.ParameterClaims;
import dev.galilean.internal.calls.RowParameter;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Carries out the annotations of this package. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ConditionalSetupExtension extends PackExtension implements ParameterResolver {
    /** Creates the extension. JUnit does this for you. */
    public ConditionalSetupExtension() {
        super(Feature.SETUP);
    }

    @Override
    protected Participant join(TestRun testRun) {
        return SetupRun.join(testRun);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        List<String> sources = SetupParameters.sources(parameter.getParameter());
        if (isRowOfClass(parameter, context)) {
            return ParameterClaims.claimOutsideTests(this, context);
        }
        return !sources.isEmpty() && ParameterClaims.claim(this, sources.get(0), parameter.getParameter(), context);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return isRowOfClass(parameter, context)
                ? RowParameter.of(parameter.getParameter()).orElseThrow().value(context)
                : ParameterClaims.resolve(this, parameter.getParameter(), context);
    }

    /** A parameterized class has its row before any test runs, as for the {@code @BeforeAll} of a nested class. */
    private static boolean isRowOfClass(ParameterContext parameter, ExtensionContext context) {
        return SetupParameters.sources(parameter.getParameter()).equals(List.of("@FromRow"))
                && !ParameterClaims.isInTest(context);
    }
}

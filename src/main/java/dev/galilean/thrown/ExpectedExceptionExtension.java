package dev.galilean.thrown;

import dev.galilean.internal.Feature;
import dev.galilean.internal.PackExtension;

/** Carries out {@link ExpectedException}. */
@SuppressWarnings("exports") // The superclass only implements JUnit's callbacks.
public final class ExpectedExceptionExtension extends PackExtension {
    /** Creates the extension. JUnit does this for you. */
    public ExpectedExceptionExtension() {
        super(Feature.THROWN, Expectation::join);
    }
}

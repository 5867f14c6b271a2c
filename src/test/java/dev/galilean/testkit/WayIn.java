package dev.galilean.testkit;

/** The ways in which the expected-failures file reaches a test that does not register the extension. */
public enum WayIn {
    AUTO_DETECTION,
    INTERCEPTOR,
    BOTH;

    public Engine engine(ListFile file, String mode) {
        Engine engine = this == INTERCEPTOR ? file.withoutExtension(mode) : file.engine(mode);
        return this == AUTO_DETECTION ? engine : engine.intercepting();
    }
}

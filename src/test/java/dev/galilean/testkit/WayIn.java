package dev.galilean.testkit;

/** The ways in which the expected-failures file reaches a test that does not register the extension. */
public enum WayIn {
    /** Galilean registers itself. */
    ONLY_THE_DEPENDENCY,
    AUTO_DETECTION,
    /** Where Galilean cannot register itself. */
    INTERCEPTOR,
    BOTH;

    public Engine engine(ListFile file, String mode) {
        if (this == ONLY_THE_DEPENDENCY) {
            return Engine.withOnlyTheDependency().with("galilean", mode).with("galilean.expected.file", file.path());
        }
        Engine engine = this == INTERCEPTOR ? file.withoutExtension(mode) : file.engine(mode);
        return intercepts() ? engine.intercepting() : engine;
    }

    public boolean intercepts() {
        return this == INTERCEPTOR || this == BOTH;
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.internal.junit.Settings;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** What the launcher's side of the file must know of how the extensions are registered. */
public interface Registration {
    /** Whether the settings, or a file, ask for expected failures. */
    boolean isAskedFor(Settings settings);

    /** Whether JUnit is going to ask the extension's condition for each of Jupiter's tests. */
    boolean asksCondition(Settings settings);

    /** Galilean's annotations that reach a test of another engine, where nothing can carry them out; empty if there are none. */
    String annotationsOn(TestIdentifier test, TestPlan plan);
}

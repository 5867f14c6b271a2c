package dev.galilean.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** The JUnit that the tests run on. They are compiled against 5.14, and also run on 5.10 and 6. */
public final class JUnitLine {
    private JUnitLine() {}

    public static String version() {
        return Test.class.getPackage().getImplementationVersion();
    }

    public static boolean isOldest() {
        return version().startsWith("5.10.");
    }

    public static void assumeNewerThanOldest(String feature) {
        assumeTrue(!isOldest(), "JUnit 5.10 has no " + feature);
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.expected.rewrite.KnownTests;

/** JUnit's answer to which tests a class has, for the tests of other packages. */
public final class Discovering {
    private Discovering() {}

    public static KnownTests knownTests(boolean isOnlyUser) {
        return new KnownTests(isOnlyUser, new TestDiscovery());
    }
}

package com.acme;

/** Fails with the text of the system property "bug", if that is set. */
public final class Bug {
    private Bug() {}

    public static void show() {
        if (System.getProperty("bug") != null) {
            throw new IllegalStateException(System.getProperty("bug"));
        }
    }

    /** For the tests that the file skips. A run without the file sets the system property "survive". */
    public static void endTheJvm() {
        if (!Boolean.getBoolean("survive")) {
            Runtime.getRuntime().halt(9);
        }
    }
}

package com.acme;

/** Fails with the text of the system property "bug", if that is set. */
public final class Bug {
    private Bug() {}

    public static void show() {
        if (System.getProperty("bug") != null) {
            throw new IllegalStateException(System.getProperty("bug"));
        }
    }
}

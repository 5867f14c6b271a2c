package dev.galilean.internal.junit;

/** Reads JUnit's unique ids as text, which is how an extension gets them. */
public final class UniqueIds {
    private UniqueIds() {}

    /** Whether it is Jupiter's engine, which a suite may have started, or a node below that. */
    public static boolean isJupiter(String id) {
        return id.contains("[engine:junit-jupiter]");
    }

    /** The id of the innermost {@code @Suite} at or above a node; empty if there is none. */
    public static String suiteOf(String id) {
        int suite = id.lastIndexOf("/[suite:");
        return suite < 0 ? "" : id.substring(0, id.indexOf(']', suite) + 1);
    }
}

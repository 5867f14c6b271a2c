package dev.galilean.internal.junit;

/** Whether this JUnit is new enough. It links nothing of JUnit's, so it can be asked on any. */
public final class JUnitVersion {
    // These classes came with 5.10.
    private static final boolean SUPPORTED = has("org.junit.jupiter.api.extension.AnnotatedElementContext")
            && (has("org.junit.platform.launcher.LauncherInterceptor") || !has("org.junit.platform.launcher.Launcher"));

    static {
        if (!SUPPORTED) {
            System.out.println(
                    "Galilean WARNING: It needs junit-jupiter-api and a JUnit Platform of release 5.10 or later, which this"
                            + " run lacks. Its annotations, settings and expected-failures file have no effect. Upgrade JUnit.");
        }
    }

    private JUnitVersion() {}

    /** If it is not, the first call prints a warning. */
    public static boolean isSupported() {
        return SUPPORTED;
    }

    private static boolean has(String className) {
        try {
            Class.forName(className, false, JUnitVersion.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }
}

package dev.galilean.internal.junit;

/** Whether this JUnit is new enough. It links nothing of JUnit's, so it can be asked on any. */
public final class JUnitVersion {
    // These classes came with 5.10.
    private static final boolean SUPPORTED = has("org.junit.jupiter.api.extension.AnnotatedElementContext");
    private static final boolean OLD_LAUNCHER =
            has("org.junit.platform.launcher.Launcher") && !has("org.junit.platform.launcher.LauncherInterceptor");

    private static final boolean QUOTES_ARGUMENTS = has("org.junit.platform.engine.CancellationToken");

    // This came with 5.12, and so did the filters.
    private static final boolean FILTERS_DETECTION = has("org.junit.jupiter.api.extension.PreInterruptCallback");

    public static final String TOO_OLD =
            "Galilean needs junit-jupiter-api 5.10 or later, which this run lacks. Upgrade JUnit.";

    private JUnitVersion() {}

    public static boolean isSupported() {
        return SUPPORTED;
    }

    /** For the constructor of an extension, so that a test which needs one is red. */
    public static void require() {
        if (!SUPPORTED) {
            throw new IllegalStateException(TOO_OLD);
        }
    }

    /** Whether the launcher is from before 5.10, as the one is that Gradle 8 brings if the build names none. */
    public static boolean hasOldLauncher() {
        return OLD_LAUNCHER;
    }

    /** Whether resolvers see the context whose {@code ExecutableInvoker} is used, as from 5.11 on. */
    public static boolean invokesInOwnContext() {
        return has("org.junit.jupiter.api.AutoClose");
    }

    /** Whether it is from 1.8 or later. */
    public static boolean launcherHasSessions() {
        return !OLD_LAUNCHER || has("org.junit.platform.launcher.LauncherSession");
    }

    private static boolean has(String className) {
        try {
            Class.forName(className, false, JUnitVersion.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }

    /** Whether the display names of parameterized tests have text in quotes, as from JUnit 6 on. */
    public static boolean quotesArguments() {
        return QUOTES_ARGUMENTS;
    }

    /** Whether auto-detection can be told to take only some extensions. */
    public static boolean filtersDetection() {
        return FILTERS_DETECTION;
    }
}

package dev.galilean.internal.state;

import java.security.CodeSource;
import java.util.regex.Pattern;

/** Tells the project's own classes from those of libraries by where they come from. */
public final class Origins {
    private static final Pattern BUILT_HERE =
            Pattern.compile("file:.*(?:/|/(?:target|build/libs)/[^/]+\\.jar|-SNAPSHOT[^/]*\\.jar)");

    private Origins() {}

    /** Whether a place on the class path is a folder, a jar in a build folder, or a snapshot. */
    public static boolean isBuiltHere(String url) {
        return BUILT_HERE.matcher(url).matches();
    }

    public static boolean isOfTheProject(Class<?> type) {
        return isBuiltHere(of(type));
    }

    /** Empty for the JDK's classes. */
    static String of(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null
                ? ""
                : source.getLocation().toString();
    }
}

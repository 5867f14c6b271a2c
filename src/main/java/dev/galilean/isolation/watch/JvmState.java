package dev.galilean.isolation.watch;

import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.jvm.DefaultHandler;
import dev.galilean.isolation.jvm.Globals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Watches the system properties, and the other state of the whole JVM. */
public final class JvmState {
    private final Secrets secrets;
    private final Set<String> properties = new HashSet<>();
    final List<WatchedState> states = new ArrayList<>();

    JvmState(ClassLog log, Secrets secrets) {
        this.secrets = secrets;
        Globals.parts(log::isInitialized).forEach((name, getter) -> {
            if (!name.equals(Globals.SSL_CONTEXT)) {
                states.add(new WatchedState(
                        WatchedState.Sort.GLOBAL,
                        name,
                        name,
                        null,
                        () -> name.equals(Globals.TIME_ZONE) && !isTimeZoneFixed(log)
                                ? null
                                : DefaultHandler.behind(getter.get())));
            }
        });
    }

    /** The JVM reads its time zone when it is first asked, and a test may want to come before that. */
    private static boolean isTimeZoneFixed(ClassLog log) {
        return !System.getProperty("user.timezone", "").isEmpty() && log.isLoaded("sun.util.calendar.ZoneInfoFile");
    }

    /** Galilean sets some of JUnit's between engines, and the JDK sets the time zone's when it is first asked. */
    public static boolean isWatched(String property) {
        return !property.startsWith("junit.jupiter.") && !property.equals("user.timezone");
    }

    /** Returns those that are watched from now on. Each counts as null until the next look. */
    List<WatchedState> addNewProperties(Snapshot.Reader reader) {
        List<WatchedState> added = new ArrayList<>(0);
        for (String key : System.getProperties().stringPropertyNames()) {
            if (properties.add(key) && isWatched(key)) {
                WatchedState property = new WatchedState(
                        WatchedState.Sort.PROPERTY,
                        key,
                        "the system property \"" + secrets.mask(key, false) + '"',
                        null,
                        () -> System.getProperty(key));
                property.startFromNull(reader);
                added.add(property);
            }
        }
        states.addAll(added);
        return added;
    }
}

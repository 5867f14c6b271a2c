package dev.galilean.expected.match;

import dev.galilean.internal.session.Session;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link Matches} of each running test, from the extension's first word until the launcher has its result. */
public record OpenMatches(Map<String, Matches> byTest) implements Session.State {
    static OpenMatches of(Session session) {
        return session.state(OpenMatches.class, () -> new OpenMatches(new ConcurrentHashMap<>()));
    }

    /** Those of a test that has just finished; null if the extension has had nothing to say. */
    public static @Nullable Matches take(Session session, String testId) {
        OpenMatches open = session.stateIfAny(OpenMatches.class);
        return open == null ? null : open.byTest.remove(testId);
    }
}

package dev.galilean.expected.match;

import dev.galilean.internal.session.Session;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The judgements that wait for the launcher, which may yet see a failure that no extension does. */
public record OpenMatches(Map<String, Matches> byTest) implements Session.State {
    public static OpenMatches of(Session session) {
        return session.state(OpenMatches.class, () -> new OpenMatches(new ConcurrentHashMap<>()));
    }

    /** The judgement of a test that has just finished, if one was opened. */
    public @Nullable Matches take(String testId) {
        return byTest.remove(testId);
    }
}

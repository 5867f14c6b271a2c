package dev.galilean.expected.judge;

import dev.galilean.internal.session.Session;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The judgements that wait for the launcher, which may yet see a failure that no extension does. */
public record OpenJudgements(Map<String, Judgement> byTest) implements Session.State {
    public static OpenJudgements of(Session session) {
        return session.state(OpenJudgements.class, () -> new OpenJudgements(new ConcurrentHashMap<>()));
    }

    /** The judgement of a test that has just finished, if one was opened. */
    public @Nullable Judgement take(String testId) {
        return byTest.remove(testId);
    }
}

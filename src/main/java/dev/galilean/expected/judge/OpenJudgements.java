package dev.galilean.expected.judge;

import dev.galilean.internal.session.Session;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The judgements that wait for the launcher, which may yet see a failure that no extension does. */
public final class OpenJudgements implements Session.State {
    private final Map<String, Judgement> byTest = new ConcurrentHashMap<>();
    private final boolean hasLauncher;

    private OpenJudgements(boolean hasLauncher) {
        this.hasLauncher = hasLauncher;
    }

    public static OpenJudgements of(Session session) {
        return session.state(OpenJudgements.class, () -> new OpenJudgements(session.hasLauncher()));
    }

    Judgement findOrAdd(String testId, Supplier<Judgement> maker) {
        return hasLauncher ? byTest.computeIfAbsent(testId, unused -> maker.get()) : maker.get();
    }

    /** The judgement of a test that has just finished, if one was opened. */
    public @Nullable Judgement take(String testId) {
        return byTest.remove(testId);
    }

    @Override
    public void end(Session session) {
        byTest.clear();
    }
}

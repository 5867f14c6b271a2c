package dev.galilean.internal.session;

import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Finds the {@link Session} that a launcher or a test belongs to. */
public final class OpenSessions {
    // The innermost comes first: a test may start a launcher of its own.
    private static final List<Map.Entry<Object, Session>> OPEN = new CopyOnWriteArrayList<>();

    private OpenSessions() {}

    /** The session that goes with the launcher's, opened on first use. */
    public static Session of(Object launcherSession) {
        for (Map.Entry<Object, Session> open : OPEN) {
            if (open.getKey() == launcherSession) {
                return open.getValue();
            }
        }
        Session session = new Session(true, inherited());
        OPEN.add(0, Map.entry(launcherSession, session));
        return session;
    }

    /**
     * JUnit 5.10 gives an extension no way to its launcher session, so that is found by the class that it runs. Without
     * a launcher, as under {@code EngineTestKit}, the session is one execution of the engine.
     */
    static Session around(ExtensionContext context) {
        for (Map.Entry<Object, Session> open : OPEN) {
            if (open.getValue().plan().runs(Contexts.ofTopLevelClass(context))) {
                return open.getValue();
            }
        }
        Session session = new Session(false, inherited());
        ClosingActions.of(context.getRoot()).addVerdict(outcome -> session.close());
        return session;
    }

    public static void close(Object launcherSession) {
        Session session = of(launcherSession);
        OPEN.remove(Map.entry(launcherSession, session));
        session.close();
    }

    static boolean isAnyOpen() {
        return !OPEN.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality")
    private static InheritedSettings inherited() {
        for (Map.Entry<Object, Session> outer : OPEN) {
            InheritedSettings passedOn = outer.getValue().plan().passedOn();
            if (passedOn != InheritedSettings.NONE) {
                return passedOn;
            }
        }
        return InheritedSettings.NONE;
    }
}

package dev.galilean.internal.session;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.IterationSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Opens and closes a {@link Session} with the launcher's. The launcher finds it through {@code ServiceLoader}. */
public final class SessionListener implements LauncherSessionListener {
    private final Map<LauncherSession, Session> sessions = new ConcurrentHashMap<>();

    public SessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession launcherSession) {
        Session session = Session.open();
        sessions.put(launcherSession, session);
        launcherSession.getLauncher().registerTestExecutionListeners(new PlanListener(session));
        launcherSession.getLauncher().registerLauncherDiscoveryListeners(new LauncherDiscoveryListener() {
            @Override
            public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
                notePickedCases(request, session.pickedCases());
            }
        });
    }

    @Override
    public void launcherSessionClosed(LauncherSession launcherSession) {
        Session session = sessions.remove(launcherSession);
        if (session != null) {
            session.close();
        }
    }

    private static void notePickedCases(LauncherDiscoveryRequest request, PickedCases picked) {
        for (UniqueIdSelector selector : request.getSelectorsByType(UniqueIdSelector.class)) {
            picked.addUniqueId(selector.getUniqueId().toString());
        }
        for (IterationSelector iterations : request.getSelectorsByType(IterationSelector.class)) {
            DiscoverySelector parent = iterations.getParentSelector();
            if (parent instanceof MethodSelector method) {
                picked.addIterationsOf(method.getClassName() + "#" + method.getMethodName());
            } else if (parent instanceof ClassSelector type) {
                picked.addIterationsOf(type.getClassName());
            } else if (parent instanceof NestedClassSelector type) {
                picked.addIterationsOf(type.getNestedClassName());
            }
        }
    }
}

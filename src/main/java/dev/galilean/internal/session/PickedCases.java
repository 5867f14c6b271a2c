package dev.galilean.internal.session;

import dev.galilean.internal.junit.Contexts;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The single cases of templates and factories that were selected, as an IDE does to run one alone. */
public final class PickedCases {
    private final Set<String> ids = ConcurrentHashMap.newKeySet();
    private final Set<String> containers = ConcurrentHashMap.newKeySet();

    void addUniqueId(String id) {
        ids.add(id);
    }

    /** @param container {@code Class} or {@code Class#method}, of which some iterations were selected */
    void addIterationsOf(String container) {
        containers.add(container);
    }

    /** Whether this test runs because a case was picked out, so that other cases may be left out. */
    public boolean contains(ExtensionContext test) {
        if (ids.isEmpty() && containers.isEmpty()) {
            return false;
        }
        for (ExtensionContext at = test; at != null; at = Contexts.parent(at)) {
            String name = at.getTestClass().map(Class::getName).orElse("")
                    + at.getTestMethod().map(method -> "#" + method.getName()).orElse("");
            if (containers.contains(name) || (Contexts.caseNumber(at) > 0 && ids.contains(at.getUniqueId()))) {

                return true;
            }
        }
        return false;
    }
}

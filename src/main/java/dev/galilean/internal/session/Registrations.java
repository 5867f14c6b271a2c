package dev.galilean.internal.session;

import dev.galilean.internal.reflect.Feature;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Knows which extensions were registered for each of Jupiter's tests, and which of its needs that has left unmet. */
public final class Registrations {
    // By the unique id of each node that is running. An extension that is registered for a class is so for its tests.
    private final Map<String, List<Need>> unmet = new ConcurrentHashMap<>();
    private final AtomicInteger seen = new AtomicInteger();

    /** The feature's extension is registered for this test or class. */
    public void saw(Feature feature, ExtensionContext context) {
        seen.accumulateAndGet(feature.bit(), (all, one) -> all | one);
        if (!unmet.isEmpty()) {
            unmet.computeIfPresent(
                    context.getUniqueId(),
                    (id, needs) -> needs.stream()
                            .filter(need -> need.feature() != feature)
                            .toList());
        }
    }

    /** The features whose extensions have been seen, as bits. */
    public int seen() {
        return seen.get();
    }

    public void started(String id, String parentId, List<Need> own) {
        List<Need> inherited = unmet.getOrDefault(parentId, List.of());
        if (!inherited.isEmpty() || !own.isEmpty()) {
            unmet.put(id, Stream.concat(inherited.stream(), own.stream()).toList());
        }
    }

    /** Returns what is still unmet. */
    public List<Need> finished(String id) {
        return Objects.requireNonNullElse(unmet.remove(id), List.of());
    }
}

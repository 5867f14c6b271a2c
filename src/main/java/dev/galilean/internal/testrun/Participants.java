package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.reflect.Feature;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The features that take part in one test, in the order of {@link Feature}. */
public final class Participants implements Iterable<Participant> {
    private final TestRun test;
    private final Map<Feature, Participant> joined = new EnumMap<>(Feature.class);
    private final Map<Feature, Object> extensions = new EnumMap<>(Feature.class);

    Participants(TestRun test) {
        this.test = test;
    }

    public Participant of(Feature feature) {
        return joined.getOrDefault(feature, Participant.IDLE);
    }

    /** The first of the feature's extensions that JUnit has called for this test; null if it has called none. */
    public @Nullable Object extension(Feature feature) {
        return extensions.get(feature);
    }

    /** Takes one of a feature's registered extensions. Only the first makes the feature's participant. */
    public void register(Feature feature, Object extension, Function<TestRun, Participant> maker) {
        if (extensions.putIfAbsent(feature, extension) == null) {
            join(feature, maker);
        }
    }

    /** The same if another extension's failure has kept this one from its turn. The feature is told of that failure. */
    public void registerLate(Feature feature, Object extension, Function<TestRun, Participant> maker) {
        Throwable thrown = test.context().getExecutionException().orElse(null);
        if (thrown != null && extensions.putIfAbsent(feature, extension) == null && !joined.containsKey(feature)) {
            test.failures().catchUp();
            test.course().advanceTo(Stage.SETUP);
            join(feature, maker);
            of(feature).onFailure(new Failure(Origin.ELSEWHERE, null, thrown));
        }
    }

    /** Has a feature take part, unless it does already. */
    public void join(Feature feature, Function<TestRun, Participant> maker) {
        if (!joined.containsKey(feature)) {
            joined.put(feature, maker.apply(test));
        }
    }

    @Override
    public Iterator<Participant> iterator() {
        return joined.values().iterator();
    }
}

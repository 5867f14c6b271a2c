package dev.galilean.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Notices what a user asked for while the extension that would do it was not registered, and words the warnings. */
public final class Registrations {
    private record Need(Class<?> testClass, Feature feature, String annotation) {}

    private final Map<String, List<Need>> needsByContainer = new ConcurrentHashMap<>();
    private final Map<String, Integer> seenByTest = new ConcurrentHashMap<>();
    private final Map<Feature, String> requests = new ConcurrentHashMap<>();
    private final Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
    private final AtomicInteger seen = new AtomicInteger();
    private volatile boolean testsRan;

    /** The feature's extension is registered for this test or class. */
    public void saw(Feature feature, ExtensionContext context) {
        if ((seen.get() & feature.bit()) == 0) {
            seen.accumulateAndGet(feature.bit(), (all, one) -> all | one);
        }
        if (!needsByContainer.isEmpty() && context.getTestMethod().isPresent()) {
            seenByTest.merge(context.getUniqueId(), feature.bit(), (all, one) -> all | one);
        }
    }

    /** Adds a warning to those printed at the end of the run. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    void planStarted(Settings settings, Set<String> keys) {
        for (String key : keys) {
            if (key.startsWith("galilean.") && !Settings.KEYS.contains(key)) {
                warnings.add("There is no setting " + key + ". "
                        + Spelling.suggest(
                                key, Settings.KEYS, "The settings are " + Spelling.list(Settings.KEYS) + "."));
            }
        }
        String mode = settings.text(Settings.EXPECTED_MODE);
        if (mode.equalsIgnoreCase("record")) {
            requests.put(Feature.EXPECTED, Settings.EXPECTED_MODE + "=record");
        } else if (!mode.equalsIgnoreCase("off")) {
            String file = settings.text(Settings.EXPECTED_FILE);
            if (!file.isEmpty() || Settings.classLoader().getResource(Settings.DEFAULT_FILE) != null) {
                requests.put(
                        Feature.EXPECTED,
                        "The expected-failures file " + (file.isEmpty() ? Settings.DEFAULT_FILE : file));
            }
        }
        if (settings.text(Settings.FIELDS_RELEASE).equalsIgnoreCase("true")) {
            requests.put(Feature.FIELDS, Settings.FIELDS_RELEASE + "=true");
        }
        if (settings.text(Settings.DETAILS_IN_MESSAGE).equalsIgnoreCase("true")) {
            requests.put(Feature.DETAILS, Settings.DETAILS_IN_MESSAGE + "=true");
        }
    }

    /** JUnit reads {@code @ExtendWith} from tests only, so annotations on other methods register nothing. */
    void containerStarted(String id, String parentId, @Nullable Class<?> testClass) {
        List<Need> needs = new ArrayList<>(needsByContainer.getOrDefault(parentId, List.of()));
        if (testClass != null) {
            for (Method helper : TestClass.of(testClass).annotatedHelpers()) {
                for (Found<Annotation> found : Annotations.on(helper, Annotation.class)) {
                    for (Feature feature : Feature.values()) {
                        if (Feature.owning(found.annotation().annotationType()) == feature.bit()) {
                            needs.add(new Need(
                                    testClass,
                                    feature,
                                    "@" + found.annotation().annotationType().getSimpleName()));
                        }
                    }
                }
            }
        }
        if (!needs.isEmpty()) {
            needsByContainer.put(id, needs);
        }
    }

    void containerFinished(String id) {
        needsByContainer.remove(id);
        seenByTest.remove(id);
    }

    /** Whether {@link #testFinished} has anything to check; for most classes it has not. */
    boolean isWatching() {
        return !needsByContainer.isEmpty() || !seenByTest.isEmpty();
    }

    void testRan() {
        if (!testsRan) {
            testsRan = true;
        }
    }

    void testFinished(String id, String parentId) {
        int registered = Objects.requireNonNullElse(seenByTest.remove(id), 0);
        Map<List<Object>, Set<String>> unmet = new HashMap<>();
        for (Need need : needsByContainer.getOrDefault(parentId, List.of())) {
            if ((registered & need.feature().bit()) == 0) {
                unmet.computeIfAbsent(List.of(need.testClass(), need.feature()), unused -> new TreeSet<>())
                        .add(need.annotation());
            }
        }
        unmet.forEach((key, annotations) -> {
            Feature feature = (Feature) key.get(1);
            warnings.add(((Class<?>) key.get(0)).getName() + " uses " + String.join(", ", annotations)
                    + ", but tests of it ran without " + feature.extension() + ", where that had no effect. "
                    + feature.howToRegister());
        });
    }

    String warnings() {
        requests.forEach((feature, request) -> {
            if (testsRan && (seen.get() & feature.bit()) == 0) {
                warnings.add(request + " had no effect, because " + feature.extension() + " never ran. "
                        + feature.howToRegister());
            }
        });
        StringJoiner lines = new StringJoiner(System.lineSeparator());
        for (String warning : warnings) {
            lines.add("Galilean WARNING: " + PlainText.line(warning));
        }
        return lines.toString();
    }
}

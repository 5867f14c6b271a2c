package dev.galilean.internal.session;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/** Knows for which tests each extension was registered, and warns of annotations that needed one in vain. */
public final class Registrations {
    private record Need(Class<?> testClass, Feature feature, String annotation) {}

    private final Map<String, List<Need>> needsByContainer = new ConcurrentHashMap<>();
    private final Map<String, Integer> seenByTest = new ConcurrentHashMap<>();
    private final Warnings warnings;
    private final AtomicInteger seen = new AtomicInteger();
    private volatile boolean testsRan;

    Registrations(Warnings warnings) {
        this.warnings = warnings;
    }

    /** The feature's extension is registered for this test or class. */
    public void saw(Feature feature, ExtensionContext context) {
        seen.accumulateAndGet(feature.bit(), (all, one) -> all | one);
        if (!needsByContainer.isEmpty() && context.getTestMethod().isPresent()) {
            seenByTest.merge(context.getUniqueId(), feature.bit(), (all, one) -> all | one);
        }
    }

    /** JUnit reads {@code @ExtendWith} from tests only, so annotations on other methods register nothing. */
    void containerStarted(String id, String parentId, @Nullable Class<?> testClass) {
        List<Need> needs = new ArrayList<>(needsByContainer.getOrDefault(parentId, List.of()));
        for (Method helper :
                testClass == null ? List.<Method>of() : TestClass.of(testClass).annotatedHelpers()) {
            for (AnnotationUse<Annotation> found : Annotations.on(helper, Annotation.class)) {
                Class<?> type = found.annotation().annotationType();
                Stream.of(Feature.values())
                        .filter(feature -> Feature.owning(type) == feature.bit() && !isSharedStep(helper))
                        .forEach(feature ->
                                needs.add(new Need(requireNonNull(testClass), feature, "@" + type.getSimpleName())));
            }
        }
        if (!needs.isEmpty()) {
            needsByContainer.put(id, needs);
        }
    }

    /** It needs the extension only for the tests that name it, and naming it registers that. */
    private static boolean isSharedStep(Method method) {
        return ModifierSupport.isStatic(method)
                && Annotations.named(method, "dev.galilean.setup.OncePer").isPresent()
                && !AnnotationSupport.isAnnotated(method, BeforeAll.class)
                && !AnnotationSupport.isAnnotated(method, AfterAll.class);
    }

    void containerFinished(String id) {
        needsByContainer.remove(id);
        seenByTest.remove(id);
    }

    void testRan() {
        testsRan = true;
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

    /** The features whose extensions have been seen, as bits. */
    public int seen() {
        return seen.get();
    }

    boolean testsRanWithout(Feature feature) {
        return testsRan && !feature.isIn(seen.get());
    }
}

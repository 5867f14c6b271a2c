package mutation;

import dev.galilean.internal.agent.FailedStatement;
import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.session.OpenSessions;
import dev.galilean.internal.testrun.SoftFailures;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Empties what Galilean keeps in static fields. One JVM tries many mutants: what one has cached would kill the next,
 * and what was cached before would hide it.
 */
final class StaticState {
    private static final List<Field> CACHES = caches();

    private StaticState() {}

    static void clear() {
        try {
            for (Field each : CACHES) {
                Object cache = each.get(null);
                Object empty = ClassCache.class
                        .getConstructor(Function.class)
                        .newInstance(field(ClassCache.class, "reader").get(cache));
                for (Field part : ClassCache.class.getDeclaredFields()) {
                    if (ModifierSupport.isNotStatic(part)) {
                        part.setAccessible(true);
                        part.set(cache, part.get(empty));
                    }
                }
            }
            ((Collection<?>) field(OpenSessions.class, "OPEN").get(null)).clear();
            ((Map<?, ?>) field(OwnFrames.class, "IS_OWN").get(null)).clear();
            field(SoftFailures.class, "available").set(null, true);
            ((Collection<?>) field(Recorder.class, "CLASS_FILES").get(null)).clear();
            ((Collection<?>) field(Recorder.class, "FAILED").get(null)).clear();
            field(FailedStatement.class, "latest").set(null, null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Galilean's static fields have changed", e);
        }
    }

    /**
     * The classes are named, as loading them all would slow each JVM down. {@code ArchitectureTest} checks the list.
     */
    private static List<Field> caches() {
        List<Field> caches = new ArrayList<>();
        for (String name : List.of(
                "details.values.OwnText",
                "expected.match.AddressBuilder",
                "expected.signature.SourceMethod",
                "expected.signature.TestCode",
                "fields.FieldAccess",
                "internal.reflect.Aliases",
                "internal.reflect.Annotations",
                "isolation.ClassThreads",
                "isolation.IsolationExtension",
                "internal.reflect.Getters",
                "internal.reflect.KotlinNames",
                "internal.reflect.ParameterNames",
                "internal.reflect.TestClass",
                "setup.SetupParameters",
                "internal.testrun.RemoteRuns",
                "internal.testrun.Timeouts")) {
            for (Field field : ReflectionSupport.tryToLoadClass("dev.galilean." + name)
                    .toOptional()
                    .orElseThrow()
                    .getDeclaredFields()) {
                if (field.getType() == ClassCache.class) {
                    field.setAccessible(true);
                    caches.add(field);
                }
            }
        }
        return caches;
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}

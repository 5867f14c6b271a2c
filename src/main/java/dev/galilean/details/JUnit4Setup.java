package dev.galilean.details;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.AnnotationSupport;

/** Explains a {@code NullPointerException} in a class whose setup is still marked for JUnit 4. */
final class JUnit4Setup {
    private static final Map<String, Class<? extends Annotation>> SUCCESSORS =
            Map.of("org.junit.Before", BeforeEach.class, "org.junit.BeforeClass", BeforeAll.class);

    private JUnit4Setup() {}

    static Optional<String> note(List<Class<?>> classes) {
        Set<String> notes = new TreeSet<>();
        for (Class<?> type : TestScope.levels(classes)) {
            for (Method method : Members.methods(type)) {
                for (Annotation annotation : Members.annotations(method)) {
                    Class<? extends Annotation> successor =
                            SUCCESSORS.get(annotation.annotationType().getName());
                    if (successor != null && !AnnotationSupport.isAnnotated(method, successor)) {
                        notes.add(Names.of(method) + " has JUnit 4's @"
                                + annotation.annotationType().getSimpleName() + ", which Jupiter does not run. Use @"
                                + successor.getSimpleName() + ".");
                    }
                }
            }
        }
        return notes.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", notes));
    }
}

package dev.galilean.expected.match;

import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.platform.commons.support.AnnotationSupport;

/** {@code galilean.expected.disabled=try}: JUnit runs the {@code @Disabled} tests, and each of them may fail. */
final class DisabledTests {

    private DisabledTests() {}

    /** Refuses settings with which they would not run, or would fail the build. */
    static boolean areTried(Settings settings, Mode mode) {
        if (!settings.triesDisabled()) {
            return false;
        } else if (mode.isOff()) {
            throw settings.refuse(
                    Settings.EXPECTED_DISABLED,
                    "no failure is expected in the mode off",
                    "Leave out one of the two settings.");
        } else if (!settings.namesClass(Settings.DEACTIVATE, Settings.DISABLED_CONDITION)) {
            throw settings.refuse(
                    Settings.EXPECTED_DISABLED,
                    "JUnit still skips the disabled tests",
                    "Also set " + Settings.DEACTIVATE + "=org.junit.*DisabledCondition.");
        }
        return true;
    }

    /** What stands for the nearest {@code @Disabled} of a Jupiter test; nothing if it has none. */
    static Optional<Mark> markOf(TestFacts test) {
        return Stream.<AnnotatedElement>concat(test.classes().stream(), Stream.ofNullable(test.method()))
                .filter(unused -> UniqueIds.isJupiter(test.id()))
                .flatMap(place -> AnnotationSupport.findAnnotation(place, Disabled.class)
                        .map(disabled ->
                                Mark.ofAnyFailure(() -> "@Disabled on " + fullName(place), Reason.of(disabled.value())))
                        .stream())
                .reduce((outer, inner) -> inner);
    }

    /** The summary tells by this which tests share an annotation. */
    private static String fullName(AnnotatedElement place) {
        return place instanceof Method method
                ? fullName(method.getDeclaringClass()) + Names.of(method).replaceFirst("^[^.]*", "")
                : ((Class<?>) place).getName();
    }
}

package dev.galilean.expected.judge;

import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Disabled;
import org.junit.platform.commons.support.AnnotationSupport;

/** {@code galilean.expected.disabled=try}: JUnit runs the {@code @Disabled} tests, and each of them may fail. */
final class DisabledTests {
    private static final String DEACTIVATE = "junit.jupiter.conditions.deactivate";
    private static final String CONDITION = "org.junit.jupiter.engine.extension.DisabledCondition";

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
        } else if (Stream.of(settings.text(DEACTIVATE).split(",", -1))
                .noneMatch(pattern -> Glob.parse(pattern.strip()).matches(CONDITION))) {
            throw settings.refuse(
                    Settings.EXPECTED_DISABLED,
                    "JUnit still skips the disabled tests",
                    "Also set " + DEACTIVATE + "=org.junit.*DisabledCondition.");
        }
        return true;
    }

    /** The nearest method or class of a Jupiter test that is {@code @Disabled}; null if there is none. */
    static @Nullable AnnotatedElement placeOf(JudgedTest test) {
        List<AnnotatedElement> places = new ArrayList<>(test.classes());
        Optional.ofNullable(test.method()).ifPresent(places::add);
        places.removeIf(place -> !AnnotationSupport.isAnnotated(place, Disabled.class));
        return places.isEmpty() || !test.id().contains("[engine:junit-jupiter]") ? null : places.get(places.size() - 1);
    }

    /** What stands for the annotation in such a place. */
    static Mark markOn(AnnotatedElement place) {
        Disabled disabled =
                AnnotationSupport.findAnnotation(place, Disabled.class).orElseThrow();
        return Mark.ofAnyFailure(() -> "@Disabled on " + Names.of(place), Reason.of(disabled.value()));
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * How much a {@code @Suite} may leave out. No listener is shown a suite's selectors and filters, so this reads its
 * annotations, by name, as their library is optional. Each constant includes those before it.
 */
enum SuiteSelection {
    /** Whole classes and files. */
    WHOLE,
    /** Single tests, which for other engines than Jupiter can be cases. */
    TESTS,
    /** Single cases of any engine. */
    CASES;

    /** Cucumber selects by this setting, in place of the selectors. */
    static final String CUCUMBER_FEATURES = "cucumber.features";

    static final String API = "org.junit.platform.suite.api.";

    static SuiteSelection of(@Nullable Class<?> suite) {
        SuiteSelection narrowest = WHOLE;
        if (suite != null) {
            for (AnnotationUse<Annotation> use :
                    Annotations.on(TestClass.of(suite).hierarchy(), Annotation.class)) {
                narrowest = narrowest.and(by(use.annotation()));
            }
        }
        return narrowest;
    }

    /** Whether a value of {@link #CUCUMBER_FEATURES} names a line, or a file of lines to run again. */
    static boolean namesLines(String features) {
        return features.matches("(?s).*(:\\d|(^|,)\\s*@).*");
    }

    private SuiteSelection and(SuiteSelection other) {
        return compareTo(other) < 0 ? other : this;
    }

    private static SuiteSelection by(Annotation annotation) {
        String type = annotation.annotationType().getName();
        return switch (type.startsWith(API) ? type.substring(API.length()) : "") {
            case "IncludeTags", "ExcludeTags", "SelectMethod", "SelectUris", "ConfigurationParametersResource" -> TESTS;
            case "SelectFile", "SelectClasspathResource" -> (int) attribute(annotation, "line") > 0 ? TESTS : WHOLE;
            case "ConfigurationParameter" ->
                attribute(annotation, "key").equals(CUCUMBER_FEATURES)
                                && namesLines((String) attribute(annotation, "value"))
                        ? TESTS
                        : WHOLE;
            case "Select" ->
                Arrays.stream((String[]) attribute(annotation, "value"))
                        .map(SuiteSelection::by)
                        .reduce(WHOLE, SuiteSelection::and);
            default -> WHOLE;
        };
    }

    private static SuiteSelection by(String selector) {
        if (selector.matches("(?s)(iteration|uid):.*")) {
            return CASES;
        }
        return selector.matches("(?s)(method|uri):.*|.*\\?line=.*") ? TESTS : WHOLE;
    }

    static Object attribute(Annotation annotation, String name) {
        return Objects.requireNonNull(ReflectionSupport.invokeMethod(
                ReflectionSupport.findMethod(annotation.annotationType(), name).orElseThrow(), annotation));
    }
}

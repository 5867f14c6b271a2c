package dev.galilean.internal.session;

import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.Glob;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Completes JUnit's filters on auto-detection. Two features are detected under two names, one from release 0.1 and one
 * from 0.2, so that a filter can include them by either. A filter that excludes one name must then exclude both.
 */
public record DetectionFilter(List<Feature> excluded) {
    private static final String PREFIX = "junit.jupiter.extensions.autodetection.";

    /** Whether auto-detection is on without any filter, so that every Jupiter test has all our extensions. */
    public static boolean takesAll(Settings settings) {
        return Boolean.parseBoolean(settings.text(PREFIX + "enabled"))
                && settings.text(PREFIX + "include").isEmpty()
                && settings.text(PREFIX + "exclude").isEmpty();
    }

    /** Whether the feature's extension is here only because the filter knows it by its other name. */
    public static boolean leavesOut(Feature feature, ExtensionContext context) {
        return (feature == Feature.THROWN || feature == Feature.FIELDS)
                && EngineRun.of(context)
                        .singleton(DetectionFilter.class, DetectionFilter::read)
                        .excluded
                        .contains(feature)
                && !isRegisteredByHand(feature, context);
    }

    private static DetectionFilter read(EngineRun run) {
        List<Glob> patterns = Stream.of(run.settings().text(PREFIX + "exclude").split(",", -1))
                .map(String::strip)
                .map(Glob::parse)
                .toList();
        return new DetectionFilter(Stream.of(Feature.values())
                .filter(feature -> Stream.of(".", ".detected.Detected")
                        .map(between -> feature.packageName() + between + feature.extension())
                        .anyMatch(name -> patterns.stream().anyMatch(pattern -> pattern.matches(name))))
                .toList());
    }

    private static boolean isRegisteredByHand(Feature feature, ExtensionContext context) {
        List<Class<?>> classes = TestScope.levels(Contexts.classes(context));
        List<Field> fields =
                classes.stream().flatMap(type -> Members.fields(type).stream()).toList();
        List<AnnotatedElement> places = new ArrayList<>(classes);
        places.addAll(fields);
        context.getTestMethod().ifPresent(places::add);
        return Stream.<Class<?>>concat(
                        fields.stream().map(Field::getType),
                        Annotations.on(places, ExtendWith.class).stream()
                                .flatMap(use -> Stream.of(use.annotation().value())))
                .anyMatch(type -> Feature.owning(type) == feature.bit() && Extension.class.isAssignableFrom(type));
    }
}

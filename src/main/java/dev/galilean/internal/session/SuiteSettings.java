package dev.galilean.internal.session;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the settings that a {@code @Suite} gives its tests. No listener is shown them. */
final class SuiteSettings {
    private SuiteSettings() {}

    static Settings of(@Nullable Class<?> suite, Settings outer) {
        Properties fromResources = new Properties();
        Properties own = new Properties(fromResources);
        boolean inherits = true;
        for (AnnotationUse<Annotation> use :
                Annotations.on(suite == null ? List.of() : TestClass.of(suite).hierarchy(), Annotation.class)) {
            Annotation annotation = use.annotation();
            switch (annotation.annotationType().getName().replace(SuiteSelection.API, "")) {
                case "ConfigurationParameter" ->
                    own.putIfAbsent(
                            SuiteSelection.attribute(annotation, "key"), SuiteSelection.attribute(annotation, "value"));
                case "ConfigurationParametersResource" ->
                    load((String) SuiteSelection.attribute(annotation, "value"), fromResources);
                case "DisableParentConfigurationParameters" -> inherits = false;
                default -> {}
            }
        }
        Function<String, Optional<String>> inherited = inherits ? outer.parameters() : key -> Optional.empty();
        return new Settings(key -> Optional.ofNullable(own.getProperty(key)).or(() -> inherited.apply(key)));
    }

    private static void load(String resource, Properties settings) {
        try (InputStream in = Settings.classLoader().getResourceAsStream(resource)) {
            settings.load(in == null ? InputStream.nullInputStream() : in);
        } catch (IOException | IllegalArgumentException ignored) {
            // JUnit reads the same file, and says so itself.
        }
    }
}

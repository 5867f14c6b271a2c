package dev.galilean.launch;

import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.isolation.IsolationExtension;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.thrown.ExpectedExceptionExtension;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.junit.jupiter.api.extension.Extension;

/** How Galilean has Jupiter detect its extensions under some settings, and what may keep it from that. */
record AutoDetection(Settings settings) {
    private static final String ENABLED = "junit.jupiter.extensions.autodetection.enabled";
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";
    private static final String EXCLUDE = "junit.jupiter.extensions.autodetection.exclude";

    static Class<? extends Extension> extensionOf(Feature feature) {
        return switch (feature) {
            case THROWN -> ExpectedExceptionExtension.class;
            case ISOLATION -> IsolationExtension.class;
            case EXPECTED -> ExpectedFailureExtension.class;
            case SETUP -> ConditionalSetupExtension.class;
            case DETAILS -> FailureDetailsExtension.class;
            case FIELDS -> FieldCleanupExtension.class;
        };
    }

    /** The system properties that register these features and no other library's; none if they are not ours to set. */
    Map<String, String> propertiesFor(int features) {
        if (features == 0 || !settings.text(ENABLED).isEmpty() || obstacle().isPresent()) {
            return Map.of();
        }
        StringJoiner included = new StringJoiner(",");
        for (Feature feature : Feature.values()) {
            if (feature.isIn(features)) {
                included.add(extensionOf(feature).getName());
            }
        }
        return Map.of(ENABLED, "true", INCLUDE, included.toString());
    }

    /** Whether the settings, or a file, ask for the feature. */
    boolean isAskedFor(Feature feature) {
        return feature.isIn(Needs.featuresFor(settings));
    }

    /** The same, or whether the user has turned on all that Jupiter can detect. */
    boolean isOn(Feature feature) {
        return isAskedFor(feature)
                || (Boolean.parseBoolean(settings.text(ENABLED))
                        && obstacle(feature).isEmpty());
    }

    /** Why a feature that is asked for does not get its extension for all tests; nothing if it does. */
    Optional<String> obstacle(Feature feature) {
        String name = extensionOf(feature).getName();
        if (JUnitVersion.filtersDetection() && settings.namesClass(EXCLUDE, name)) {
            return Optional.of(EXCLUDE + " leaves it out");
        } else if (!Boolean.parseBoolean(settings.text(ENABLED))) {
            return obstacle();
        }
        return JUnitVersion.filtersDetection()
                        && !settings.text(INCLUDE).isEmpty()
                        && !settings.namesClass(INCLUDE, name)
                ? Optional.of(INCLUDE + " leaves it out")
                : Optional.empty();
    }

    /** A sentence that names the obstacle, and one that says how to get past it. */
    String remedy(Feature feature) {
        return obstacle(feature)
                        .map(obstacle -> "Galilean could not register it, because " + obstacle + ". ")
                        .orElse("")
                + "Set " + ENABLED + "=true with no filter against it, or put @Galilean on the class.";
    }

    private Optional<String> obstacle() {
        if (!settings.text(ENABLED).isEmpty()) {
            return Optional.of(ENABLED + " is " + settings.text(ENABLED));
        } else if (!settings.text(INCLUDE).isEmpty()) {
            return Optional.of("you have set " + INCLUDE);
        } else if (settings.text("java.version").isEmpty()) {
            return Optional.of("this launcher or suite takes no settings from system properties");
        }
        return JUnitVersion.filtersDetection()
                ? Optional.empty()
                : otherExtension().map(other -> "a JUnit before 5.12 would also turn on " + other);
    }

    private static Optional<String> otherExtension() {
        try {
            return ServiceLoader.load(Extension.class, Settings.classLoader()).stream()
                    .map(ServiceLoader.Provider::type)
                    // IntelliJ's runner brings one, which does nothing unless the IDE asks it to.
                    .filter(type -> !Feature.owns(type) && !type.getName().startsWith("com.intellij.junit"))
                    .map(Class::getName)
                    .findFirst();
        } catch (ServiceConfigurationError broken) {
            return Optional.of("an extension that cannot be loaded");
        }
    }
}

package dev.galilean.launch;

import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.Need;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.AnnotationSupport;

/** Finds what a run's settings and classes need to be registered. */
final class Needs {
    // The others change only what an extension does, or are carried out by the launcher.
    private static final List<String> SWITCHES = List.of(
            Settings.FIELDS_RELEASE,
            Settings.FIELDS_LEAKS,
            Settings.THREADS,
            Settings.DETAILS_ENABLED,
            Settings.DETAILS_IN_MESSAGE,
            Settings.DETAILS_OUTPUT,
            Settings.DETAILS_VALUES);

    private Needs() {}

    /** The settings that are about every test. */
    static List<Need> of(Settings settings) {
        List<Need> needs = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            for (String key : SWITCHES) {
                if (feature.hasSetting(key) && isOn(settings, key)) {
                    needs.add(new Need(feature, "Setting " + key + "=" + settings.text(key)));
                }
            }
        }
        return needs;
    }

    /** JUnit reads {@code @ExtendWith} from tests only, so annotations on other methods register nothing. */
    static List<Need> of(Class<?> testClass) {
        List<Need> needs = new ArrayList<>();
        for (Method helper : TestClass.of(testClass).annotatedHelpers()) {
            for (AnnotationUse<Annotation> found : Annotations.on(helper, Annotation.class)) {
                Stream.of(Feature.values())
                        .filter(feature -> Feature.owning(found.annotation().annotationType()) == feature.bit()
                                && !isSharedStep(helper))
                        .forEach(feature -> needs.add(new Need(feature, found.describe())));
            }
        }
        return needs;
    }

    /** The features to register for a run that has these settings, as bits. */
    static int featuresFor(Settings settings) {
        if (!settings.text(Settings.RESULTS_FOLDER).isEmpty()) {
            return Stream.of(Feature.values()).mapToInt(Feature::bit).sum();
        }
        String ofTask = settings.text(Settings.GRADLE_FILE);
        boolean hasFile = Settings.classLoader().getResource(Settings.DEFAULT_FILE) != null
                || (!ofTask.isEmpty()
                        && Settings.workingDirectory().resolve(ofTask).toFile().exists());
        int features = (hasFile ? Feature.EXPECTED.bit() : 0) | (Recorder.isOn() ? Feature.DETAILS.bit() : 0);
        for (Feature feature : Feature.values()) {
            for (String key : Settings.KEYS) {
                features |= feature.hasSetting(key) && isOn(settings, key) ? feature.bit() : 0;
            }
        }
        return features;
    }

    /** The same for a run that has this class, and those nested in it. */
    static int featuresFor(Class<?> topLevel) {
        int features = 0;
        for (Class<?> type : TestClass.withNested(topLevel)) {
            TestClass read = TestClass.of(type);
            features |= read.featuresOfParameters();
            // Any of our extensions refuses an alias whose annotation is missing, and so registers none.
            features |= ((read.features() | read.featuresOfTests()) & Feature.ALIASES) == 0 ? 0 : Feature.THROWN.bit();
            for (Method helper : read.annotatedHelpers()) {
                // Jupiter may have to resolve its parameters, with the extensions of the class.
                features |= helper.getParameterCount() > 1 && isSharedStep(helper) ? Feature.SETUP.bit() : 0;
            }
            for (Need need : of(type)) {
                features |= need.feature().bit();
            }
        }
        return features;
    }

    private static boolean isOn(Settings settings, String key) {
        return !List.of("", "off", "false", key.equals(Settings.DETAILS_OUTPUT) ? "all" : "")
                .contains(settings.text(key).toLowerCase(Locale.ROOT));
    }

    /** It needs the extension only for the tests that name it, and naming it registers that. */
    private static boolean isSharedStep(Method method) {
        return !Annotations.on(method, OncePer.class).isEmpty()
                && Stream.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class, OnFailure.class)
                        .noneMatch(role -> AnnotationSupport.isAnnotated(method, role));
    }
}

package dev.galilean.internal.session;

import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the system properties that were meant for a run from a launcher that one of its tests starts. That one would
 * record its fixtures' failures in the run's file. JUnit does not say where a parameter came from, so a value counts
 * as inherited if it is the very string that was the system property when the outer run started.
 */
@SuppressWarnings("ReferenceEquality")
record InheritedSettings(Map<String, String> values) {
    static final InheritedSettings NONE = new InheritedSettings(Map.of());

    /** What a session that has inherited these passes on. */
    InheritedSettings passedOn() {
        Map<String, String> passed = new HashMap<>();
        for (String key : Settings.OF_THE_OUTER_RUN) {
            String value = System.getProperty(key);
            if (value != null
                    && (!List.of(Settings.SHORT_MODE, Settings.EXPECTED_MODE).contains(key)
                            || Mode.named(value).filter(Mode::rewritesFile).isPresent())) {
                if (value != values.get(key)) {
                    // A literal would be the same string as the one in an inner launcher's own request.
                    value = String.valueOf(value.toCharArray());
                    System.setProperty(key, value);
                }
                passed.put(key, value);
            }
        }
        return new InheritedSettings(passed);
    }

    Settings leftOutOf(Settings settings) {
        return values.isEmpty()
                ? settings
                : new Settings(key -> settings.parameters().apply(key).filter(value -> value != values.get(key)));
    }
}

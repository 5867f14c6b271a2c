package dev.galilean.internal.session;

import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the settings that can have had no effect: misspelt ones, and those whose extension never ran. */
final class SettingChecks {
    private final Warnings warnings;
    private final Map<Feature, String> requests = new ConcurrentHashMap<>();

    SettingChecks(Warnings warnings) {
        this.warnings = warnings;
    }

    void planStarted(Settings settings, Set<String> keys) {
        for (String key : keys) {
            if (key.startsWith("galilean.") && !Settings.KEYS.contains(key)) {
                warnings.add("There is no setting " + key + ". "
                        + Spelling.suggest(
                                key, Settings.KEYS, "The settings are " + Spelling.list(Settings.KEYS) + "."));
            }
        }
        String typed = settings.text(Settings.EXPECTED_MODE);
        Mode mode = Mode.named(typed).orElse(null);
        if (mode == null ? !typed.isEmpty() : mode.rewritesFile()) {
            requests.put(Feature.EXPECTED, Settings.EXPECTED_MODE + "=" + typed);
        } else if (mode == null || !mode.isOff()) {
            String file = settings.text(Settings.EXPECTED_FILE);
            for (String report : List.of(Settings.REPORT_JSON, Settings.REPORT_MARKDOWN)) {
                if (!settings.text(report).isEmpty()) {
                    requests.put(Feature.EXPECTED, report);
                }
            }
            if (!file.isEmpty() || Settings.classLoader().getResource(Settings.DEFAULT_FILE) != null) {
                requests.put(
                        Feature.EXPECTED,
                        "The expected-failures file " + (file.isEmpty() ? Settings.DEFAULT_FILE : file));
            }
        }
        if (settings.text(Settings.EXPECTED_DISABLED).equalsIgnoreCase("try")) {
            requests.put(Feature.EXPECTED, Settings.EXPECTED_DISABLED + "=try");
        }
        if (settings.text(Settings.FIELDS_RELEASE).equalsIgnoreCase("true")) {
            requests.put(Feature.FIELDS, Settings.FIELDS_RELEASE + "=true");
        }
        if (settings.text(Settings.FIELDS_LEAKS).equalsIgnoreCase("report")) {
            requests.put(Feature.FIELDS, Settings.FIELDS_LEAKS + "=report");
        }
        if (!settings.text(Settings.THREADS).matches("(?i)off|")) {
            requests.put(Feature.ISOLATION, Settings.THREADS + "=" + settings.text(Settings.THREADS));
        }
        if (settings.text(Settings.DETAILS_IN_MESSAGE).equalsIgnoreCase("true")) {
            requests.put(Feature.DETAILS, Settings.DETAILS_IN_MESSAGE + "=true");
        }
    }

    void runEnded(Registrations registrations, boolean launcherJudges) {
        for (Map.Entry<Feature, String> request : requests.entrySet()) {
            Feature feature = request.getKey();
            if (registrations.testsRanWithout(feature) && !(launcherJudges && feature == Feature.EXPECTED)) {
                warnings.add(request.getValue() + " had no effect, because " + feature.extension() + " never ran. "
                        + feature.howToRegister());
            }
        }
    }
}

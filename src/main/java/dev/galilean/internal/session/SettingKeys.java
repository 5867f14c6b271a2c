package dev.galilean.internal.session;

import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.text.Spelling;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the misspelt keys among a run's settings. A build may have keys of its own, such as {@code galilean.version}. */
final class SettingKeys {
    private SettingKeys() {}

    static void refuseMisspelt(Set<String> keys, Settings settings, Messages messages) {
        for (String key : new TreeSet<>(keys)) {
            if (key.regionMatches(true, 0, "ga", 0, 2)
                    && !Settings.KEYS.contains(key)
                    && !settings.text(key).isEmpty()) {
                remedy(key, settings.text(key))
                        .ifPresent(
                                remedy -> messages.failAtEnd(settings.refuse(key, "there is no such setting", remedy)));
            }
        }
    }

    /** Nothing if the key is not meant for Galilean. */
    private static Optional<String> remedy(String key, String value) {
        String withoutFeature = key.replaceFirst("^galilean(?=\\.)", "");
        return Spelling.misspelt(key, Settings.KEYS)
                .filter(meant ->
                        !meant.equals(Settings.SHORT_MODE) || Mode.named(value).isPresent())
                .or(() -> Settings.KEYS.stream()
                        .filter(known ->
                                known.replaceFirst("^galilean\\.\\w+", "").equals(withoutFeature))
                        .findFirst())
                .map(meant -> "Did you mean \"" + meant + "\"?")
                .or(() -> Stream.of(Feature.values())
                        .filter(feature -> feature.hasSetting(key))
                        .findFirst()
                        .map(feature -> Spelling.suggest(
                                key,
                                Settings.KEYS,
                                "The settings of this feature are "
                                        + Spelling.list(Settings.KEYS.stream()
                                                .filter(feature::hasSetting)
                                                .toList()) + ".")));
    }
}

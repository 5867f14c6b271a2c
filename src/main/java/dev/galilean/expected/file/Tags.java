package dev.galilean.expected.file;

import dev.galilean.internal.junit.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the settings that say in which environment a run is. */
public final class Tags {
    private Tags() {}

    public static Environment environment(Settings settings) {
        return ofThisMachine(list(settings, Settings.EXPECTED_TAGS, false));
    }

    public static Environment ofThisMachine(List<String> own) {
        return Environment.of(
                System.getProperty("os.name", ""),
                System.getProperty("os.arch", ""),
                Runtime.version().feature(),
                own);
    }

    public static List<String> recordOn(Environment environment, Settings settings) {
        List<String> on = list(settings, Settings.EXPECTED_RECORD_ON, true);
        for (String tag : on) {
            if (!environment.meets(List.of(tag))) {
                throw settings.refuse(
                        Settings.EXPECTED_RECORD_ON,
                        tag + " does not hold for this run, so the new lines would not apply to it",
                        environment.explain(List.of(tag)) + " Add your own with " + Settings.EXPECTED_TAGS + ".");
            }
        }
        return on;
    }

    private static List<String> list(Settings settings, String key, boolean mayNegate) {
        Set<String> tags = new LinkedHashSet<>();
        for (String typed : settings.text(key).split(",", -1)) {
            String tag = typed.strip().toLowerCase(Locale.ROOT);
            if (!tag.isEmpty() && !Environment.isTag(mayNegate && tag.startsWith("!") ? tag.substring(1) : tag)) {
                throw settings.refuse(
                        key,
                        '"' + tag + "\" is no tag",
                        "Use letters, digits and _ - . + and no option's name, with commas between tags.");
            }
            tags.add(tag);
        }
        tags.remove("");
        return List.copyOf(tags);
    }
}

package dev.galilean.fields;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;
import java.util.List;

/**
 * The settings of this feature, checked once.
 *
 * @param maxDump in MB
 */
record FieldSettings(boolean release, boolean reportLeaks, int maxDump, Settings all) {
    static FieldSettings of(EngineRun run) {
        return run.singleton(FieldSettings.class, FieldSettings::read);
    }

    private static FieldSettings read(EngineRun run) {
        Settings settings = run.settings();
        return new FieldSettings(
                settings.flag(Settings.FIELDS_RELEASE, false),
                settings.choice(Settings.FIELDS_LEAKS, "off", List.of("off", "report"))
                        .equals("report"),
                settings.number(Settings.FIELDS_MAX_DUMP, 1024, 0, 32_768),
                settings);
    }

    /** Whether they ask for work in classes without an annotation. */
    boolean reachEveryTest() {
        return release || reportLeaks;
    }
}

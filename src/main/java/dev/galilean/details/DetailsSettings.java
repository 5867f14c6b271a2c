package dev.galilean.details;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;

/** The settings of this feature, checked once. */
record DetailsSettings(boolean enabled, boolean inMessage, ValueText text) {
    static DetailsSettings of(EngineRun run) {
        return run.singleton(DetailsSettings.class, DetailsSettings::read);
    }

    private static DetailsSettings read(EngineRun run) {
        Settings settings = run.settings();
        HeldOutput.isAskedFor(settings);
        return new DetailsSettings(
                settings.flag(Settings.DETAILS_ENABLED, true),
                settings.flag(Settings.DETAILS_IN_MESSAGE, false),
                new ValueText(
                        settings.secrets(),
                        settings.number(Settings.DETAILS_MAX_LENGTH, 2000, 1, DetailsLayout.MAX_BYTES)));
    }
}

package dev.galilean.details;

import dev.galilean.details.render.DetailsLayout;
import dev.galilean.details.render.ValueText;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.settings.Settings;

/** The settings of this feature, checked once. */
record DetailsSettings(boolean enabled, boolean inMessage, int maxLength) {
    static DetailsSettings of(EngineRun run) {
        return run.singleton(DetailsSettings.class, DetailsSettings::read);
    }

    /** Made at the first failure, which most runs do not have. */
    ValueText text(EngineRun run) {
        return run.singleton(
                ValueText.class, unused -> new ValueText(run.settings().secrets(), maxLength));
    }

    private static DetailsSettings read(EngineRun run) {
        Settings settings = run.settings();
        return new DetailsSettings(
                settings.flag(Settings.DETAILS_ENABLED, true),
                settings.flag(Settings.DETAILS_IN_MESSAGE, false),
                settings.number(Settings.DETAILS_MAX_LENGTH, 2000, 1, DetailsLayout.MAX_BYTES));
    }
}

package dev.galilean.details;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.EngineRun;

/** The settings of this feature, checked once. */
record DetailsSettings(boolean enabled, boolean inMessage, boolean showsValues, boolean showsMessages, ValueText text) {
    static DetailsSettings of(EngineRun run) {
        return run.singleton(DetailsSettings.class, DetailsSettings::read);
    }

    private static DetailsSettings read(EngineRun run) {
        Settings settings = run.settings();
        HeldOutput.isAskedFor(settings);
        if (settings.flag(Settings.DETAILS_VALUES, false) && !Recorder.isOn()) {
            throw settings.refuse(
                    Settings.DETAILS_VALUES,
                    "this JVM was started without Galilean's agent, which sees the values",
                    "Take the setting out, or add Galilean's jar with -javaagent. The Maven extension does that for you.");
        }
        return new DetailsSettings(
                settings.flag(Settings.DETAILS_ENABLED, true),
                settings.flag(Settings.DETAILS_IN_MESSAGE, false),
                settings.flag(Settings.DETAILS_VALUES, true),
                !settings.text(Settings.GRADLE_HIDES_MESSAGES).isEmpty(),
                new ValueText(
                        settings.secrets(),
                        settings.number(Settings.DETAILS_MAX_LENGTH, 2000, 1, DetailsLayout.MAX_BYTES)));
    }
}

package dev.galilean.expected;

import dev.galilean.internal.Settings;
import java.util.List;
import java.util.Locale;

/** The values of {@code galilean.expected.mode}. */
enum Mode {
    STRICT,
    LENIENT,
    OFF,
    RECORD;

    static Mode of(Settings settings) {
        return valueOf(settings.choice(Settings.EXPECTED_MODE, "strict", List.of("strict", "lenient", "off", "record"))
                .toUpperCase(Locale.ROOT));
    }
}

package dev.galilean.expected.ledger;

import dev.galilean.internal.junit.Settings;
import java.util.List;
import java.util.Locale;

/** The values of {@code galilean.expected.mode}. */
public enum Mode {
    STRICT,
    LENIENT,
    OFF,
    RECORD;

    public static Mode of(Settings settings) {
        return valueOf(settings.choice(Settings.EXPECTED_MODE, "strict", List.of("strict", "lenient", "off", "record"))
                .toUpperCase(Locale.ROOT));
    }
}

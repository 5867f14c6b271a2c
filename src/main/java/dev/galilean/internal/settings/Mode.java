package dev.galilean.internal.settings;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values of {@code galilean.expected.mode}. */
public enum Mode {
    STRICT,
    LENIENT,
    OFF,
    RECORD,
    PRUNE;

    public boolean rewritesFile() {
        return this == RECORD || this == PRUNE;
    }

    /** The day by which marks expire; null if they do not. */
    public @Nullable LocalDate today() {
        return this == LENIENT ? null : LocalDate.now(ZoneOffset.UTC);
    }

    public static Mode of(Settings settings) {
        return valueOf(settings.choice(
                        Settings.EXPECTED_MODE, "strict", List.of("strict", "lenient", "off", "record", "prune"))
                .toUpperCase(Locale.ROOT));
    }
}

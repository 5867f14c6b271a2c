package dev.galilean.internal.junit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of {@code galilean.expected.mode}. Other classes ask it questions, and never compare it. */
public enum Mode {
    STRICT,
    LENIENT,
    OFF,
    RECORD,
    UPDATE,
    SETTLE,
    PRUNE;

    /** Refuses a value that is no mode. */
    public static Mode of(Settings settings) {
        List<String> names = new ArrayList<>();
        for (Mode mode : values()) {
            names.add(mode.toString());
        }
        return named(settings.choice(Settings.EXPECTED_MODE, STRICT.toString(), names))
                .orElseThrow();
    }

    public static Optional<Mode> named(String value) {
        for (Mode mode : values()) {
            if (mode.name().equalsIgnoreCase(value.strip())) {
                return Optional.of(mode);
            }
        }
        return Optional.empty();
    }

    public boolean isOff() {
        return this == OFF;
    }

    public boolean failsUnexpectedPass() {
        return this != LENIENT;
    }

    public boolean rewritesFile() {
        return acceptsChanges() || this == PRUNE;
    }

    /** Whether a listed test that fails in another way is going to get a line for that. */
    public boolean acceptsChanges() {
        return listsNewFailures() || this == UPDATE;
    }

    /** Whether a failure under a line that has expired is going to get a new line. */
    public boolean renewsExpiredLines() {
        return this == RECORD;
    }

    /** Whether a line that still covers its failure gains the options that it lacks. */
    public boolean completesLines() {
        return this == UPDATE;
    }

    /** Whether the lines of a test that looks renamed go to its new name. */
    public boolean movesLines() {
        return this == RECORD || this == UPDATE;
    }

    /** Whether the failure of a test that is not listed is going to be. */
    public boolean listsNewFailures() {
        return this == RECORD || this == SETTLE;
    }

    /** Whether it takes whatever differs from the file for noise, and so removes nothing. */
    public boolean onlyWidens() {
        return this == SETTLE;
    }

    /** What the summary says of a file that this mode has rewritten. */
    public String verb() {
        return this == RECORD ? "Recorded in" : this == UPDATE ? "Updated" : this == SETTLE ? "Settled" : "Pruned";
    }

    /** The day by which marks expire; null if they do not. */
    public @Nullable Day today() {
        return this == LENIENT ? null : Day.today();
    }

    /** As it is written in the setting. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

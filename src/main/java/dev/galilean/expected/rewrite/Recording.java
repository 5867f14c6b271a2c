package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.Selector;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run changes the file.
 *
 * @param on the tags for each line that it adds
 * @param reason for each line that it adds for a failure; empty for none
 * @param until the last day of each such line
 */
public record Recording(
        Mode mode,
        Environment environment,
        List<String> on,
        String reason,
        @Nullable Day until,
        Secrets secrets) {
    /** Refuses a last day that is none, or that has passed. */
    public static Recording of(
            Mode mode, Environment environment, List<String> on, Settings settings, Secrets secrets) {
        String typed = mode.acceptsChanges() ? settings.text(Settings.EXPECTED_UNTIL) : "";
        Day until = Day.parse(typed).orElse(null);
        if (until == null && !typed.isEmpty()) {
            throw settings.refuse(Settings.EXPECTED_UNTIL, "not an ISO date", Day.HOW_TO_WRITE);
        } else if (until != null && Day.today().isAfter(until)) {
            throw settings.refuse(
                    Settings.EXPECTED_UNTIL,
                    "that day has passed, so the new lines would cover nothing",
                    "Name a later day.");
        }
        String reason = PlainText.line(
                PlainText.collapsed(settings.text(Settings.EXPECTED_REASON)).strip());
        if (Line.failure(Selector.of(Glob.literal(""), null), FailurePattern.ANY, on)
                .orWith(reason, until)
                .hasMisplacedOption()) {
            throw settings.refuse(
                    Settings.EXPECTED_REASON,
                    "it has what looks like an option, and a line with that in its reason covers nothing",
                    "Reword it.");
        }
        return new Recording(mode, environment, on, reason, until, secrets);
    }
    /** Whether a line is for this run alone, and not for other environments too. */
    boolean owns(Line line) {
        return line.on().containsAll(on);
    }

    /** For a line that matched no test. A method is gone for every environment, but another may have other cases. */
    public boolean removesAsGone(Line line, SuiteFacts suite) {
        // Another fork, or a later run, may yet move the line to the test's new name.
        boolean waits = mode.movesLines() && line.hasRemarks();
        return !mode.onlyWidens()
                && !line.skip()
                && environment.meets(line.on())
                && (suite.lacksClass(line.selector())
                        || suite.lacksMethod(line.selector())
                        || (owns(line) && suite.lacksCase(line.selector())))
                && !(waits && suite.mayBeRenamedElsewhere(line.selector()));
    }
}

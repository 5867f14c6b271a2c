package dev.galilean.expected.recording;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import dev.galilean.internal.text.Secrets;
import java.util.List;

/**
 * How a run changes the file.
 *
 * @param accepts whether it lists new failures, as {@code record} does and {@code prune} does not
 * @param on the tags for each line that it adds
 */
public record Recording(boolean accepts, Environment environment, List<String> on, Secrets secrets) {
    /** Whether a line is for this run alone, and not for other environments too. */
    boolean owns(Entry line) {
        return line.on().containsAll(on);
    }

    /** For a line that matched no test. A method is gone for every environment, but another may have other cases. */
    public boolean removesAsGone(Entry line, SuiteFacts suite) {
        return !line.skip()
                && environment.meets(line.on())
                && (suite.lacksMethod(line.selector()) || (owns(line) && suite.lacksCase(line.selector())));
    }
}

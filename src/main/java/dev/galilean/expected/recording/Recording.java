package dev.galilean.expected.recording;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Environment;
import dev.galilean.internal.settings.Mode;
import dev.galilean.internal.text.Secrets;
import java.util.List;

/**
 * How a run changes the file.
 *
 * @param on the tags for each line that it adds
 */
public record Recording(Mode mode, Environment environment, List<String> on, Secrets secrets) {
    /** Whether a line is for this run alone, and not for other environments too. */
    boolean owns(Entry line) {
        return line.on().containsAll(on);
    }

    /** For a line that matched no test. A method is gone for every environment, but another may have other cases. */
    public boolean removesAsGone(Entry line, SuiteFacts suite) {
        return !mode.onlyWidens()
                && !line.skip()
                && environment.meets(line.on())
                && (suite.lacksClass(line.selector())
                        || suite.lacksMethod(line.selector())
                        || (owns(line) && suite.lacksCase(line.selector())));
    }
}

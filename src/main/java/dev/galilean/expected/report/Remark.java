package dev.galilean.expected.report;

import dev.galilean.internal.junit.Settings;
import java.io.Serializable;

/** Something to say at the end of a run that is no test's result. */
public record Remark(Topic topic, String text) implements Serializable {
    /** How long before its last day an annotation or a line is mentioned. */
    public static final int DAYS_OF_NOTICE = 14;

    /** The lists of the summary, in their order. One without a title consists of lines of its own. */
    public enum Topic {
        LOST("Test JVMs that ended without handing over their results, which this summary lacks"),
        DEADLINE("Annotations and lines that expire within " + DAYS_OF_NOTICE + " days"),
        RENAME("Failures that look like a rename"),
        STALE_LINE("Lines for tests that no longer exist"),
        FLAKY_CAN_GO("Flaky lines that have never failed, so that they can go"),
        FLAKY_ALWAYS_FAILS("Flaky lines that have always failed, so that the word flaky can go"),
        FLAKY("Flaky lines"),
        NOT_RUN("Tests that a failed class or factory has kept from running"),
        NOT_RECORDED("Still failing, as they cannot be recorded"),
        NOT_REACHED("Still failing, as no extension can reach them. To cover them, add " + Settings.INTERCEPTORS
                + "=true to junit-platform.properties"),
        NOTE(""),
        /** What to say if no JVM has the result of a disabled test. */
        NONE_DISABLED(""),
        /** What to say if no JVM has written a file. */
        NONE_WRITTEN(""),
        /** What a test JVM would have printed at its end, of one line or several. */
        MESSAGE(""),
        /** Where a file is that the run has used. */
        FILE("");

        final String title;

        Topic(String title) {
            this.title = title;
        }
    }
}

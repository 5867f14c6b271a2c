package dev.galilean.expected.report;

import dev.galilean.internal.junit.Settings;

/** Something to say at the end of a run that is no test's result. */
public record Remark(Topic topic, String text) {
    /** How long before its last day an annotation or a line is mentioned. */
    public static final int DAYS_OF_NOTICE = 14;

    /** The lists of the summary, in their order. One without a title consists of lines of its own. */
    public enum Topic {
        DEADLINE("Annotations and lines that expire within " + DAYS_OF_NOTICE + " days"),
        RENAME("Failures that look like a rename"),
        STALE_LINE("Lines for tests that no longer exist"),
        NOT_RUN("Tests that a failed class or factory has kept from running"),
        NOT_RECORDED("Still failing, as they cannot be recorded"),
        NOT_REACHED("Still failing, as no extension can reach them. To cover them, add " + Settings.INTERCEPTORS
                + "=true to junit-platform.properties"),
        NOTE(""),
        /** Where a file is that the run has used. */
        FILE("");

        final String title;

        Topic(String title) {
            this.title = title;
        }
    }
}

package dev.galilean.expected.report;

import dev.galilean.internal.text.Names;
import java.io.Serializable;
import java.util.Comparator;
import java.util.regex.Pattern;

/**
 * What became of one test, as plain text without secrets. A text that has no value is empty.
 *
 * @param module its folder from the build's root, or its Gradle task; empty for the root, and in a JVM's own summary
 * @param test its selector
 * @param marks the annotations or lines that decided
 */
public record Result(String module, String test, String displayName, Outcome outcome, Marks marks, Thrown thrown)
        implements Serializable {
    /** The reason that stands for a line which this run has yet to write. */
    public static final String NEWLY_RECORDED = "newly recorded";

    static final Comparator<Result> ORDER = Comparator.comparing(Result::module).thenComparing(Result::test);

    /**
     * Annotations or lines. The texts of several are joined.
     *
     * @param source where they are
     * @param until the earliest of their last days
     */
    public record Marks(String source, String reason, String issue, String until, boolean flaky)
            implements Serializable {
        /** The reason that someone has given, with its issue. */
        String why() {
            return reason.equals(NEWLY_RECORDED)
                    ? ""
                    : issue.isEmpty() ? reason : (reason + " [" + issue + "]").strip();
        }
    }

    /**
     * A failure.
     *
     * @param message its first line
     * @param cause the same for all failures that one fix mends. It ends in the place if that is all they have in common
     * @param place the frame to start from
     */
    public record Thrown(String type, String message, String cause, String place) implements Serializable {
        public static final Thrown NOTHING = new Thrown("", "", "", "");

        private static final Pattern PACKAGE = Pattern.compile("(?<![\\w./@-])(?:[a-z]\\w*+\\.)++(?=[A-Z]\\w*[a-z])");

        boolean isTiedToPlace() {
            return cause.endsWith(" at " + place);
        }

        /** Without packages, and without the quotes that the JVM puts around a method. */
        String shortCause() {
            String text = isTiedToPlace() ? cause.substring(0, cause.lastIndexOf(" at " + place)) : cause;
            return PACKAGE.matcher(text).replaceAll("").replaceFirst("^(\\w+Error: )'(.*\\))'$", "$1$2");
        }

        String headline() {
            return Names.withoutPackage(type) + (message.isEmpty() ? "" : ": " + message);
        }
    }

    public Result with(Thrown other) {
        return new Result(module, test, displayName, outcome, marks, other);
    }

    public Result as(Outcome other) {
        return new Result(module, test, displayName, other, marks, thrown);
    }

    Result inModule(String other) {
        return new Result(other, test, displayName, outcome, marks, thrown);
    }

    public Result withCause(String cause) {
        return with(new Thrown(thrown.type, thrown.message, cause, thrown.place));
    }

    /** The test, after its module. */
    String name() {
        return in(module, test);
    }

    static String in(String module, String text) {
        return module.isEmpty() ? text : module + ": " + text;
    }

    /** Whether it is grouped by its reason, and not by its cause. */
    public boolean goesByReason() {
        return outcome == Outcome.EXPECTED && !marks.why().isEmpty();
    }
}

package dev.galilean.expected.report;

import java.util.stream.Stream;

/** What became of a test that the summary and the reports speak of. */
public enum Outcome {
    EXPECTED("expected-failure", "expected failure", "expected failures"),
    UNEXPECTED_PASS("unexpected-pass", "unexpected pass", "unexpected passes"),
    NOT_COVERED("not-covered", "changed or expired failure", "changed or expired failures"),
    /** No annotation and no line is about it. */
    FAILED("failed", "new failure", "new failures"),
    PASSED("passed", "allowed pass", "allowed passes"),
    ABORTED("aborted", "test that may fail but was aborted", "tests that may fail but were aborted"),
    SKIPPED("skipped", "line that skips tests", "lines that skip tests"),
    DISABLED_PASSED("passed", "disabled test that passed", "disabled tests that passed"),
    DISABLED_FAILED("expected-failure", "disabled test that still fails", "disabled tests that still fail"),
    DISABLED_NOT_COVERED("not-covered", "disabled test that fails the build", "disabled tests that fail the build");

    final String inJson;
    private final String one;
    private final String many;

    Outcome(String inJson, String one, String many) {
        this.inJson = inJson;
        this.one = one;
        this.many = many;
    }

    /** Throws an {@code IllegalArgumentException} for a name that the JSON report does not have. */
    static Outcome fromJson(String name, boolean isOfDisabledTest) {
        Outcome outcome = Stream.of(values())
                .filter(each -> each.inJson.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its outcome is not one that the JSON report has"));
        return isOfDisabledTest ? outcome.ofDisabledTest() : outcome;
    }

    /** The same for a {@code @Disabled} test that was tried. */
    public Outcome ofDisabledTest() {
        return switch (this) {
            case EXPECTED -> DISABLED_FAILED;
            case NOT_COVERED, FAILED -> DISABLED_NOT_COVERED;
            case PASSED -> DISABLED_PASSED;
            default -> this;
        };
    }

    public boolean isOfDisabledTest() {
        return name().startsWith("DISABLED");
    }

    public boolean isExpectedFailure() {
        return this == EXPECTED || this == DISABLED_FAILED;
    }

    boolean isUnexpectedFailure() {
        return this == NOT_COVERED || this == FAILED || this == DISABLED_NOT_COVERED;
    }

    String counted(long count) {
        return count + " " + (count == 1 ? one : many);
    }
}

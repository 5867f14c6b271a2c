package dev.galilean.expected.report;

import java.util.stream.Stream;

/** What became of a test that the summary and the reports speak of. What needs action comes first. */
public enum Outcome {
    /** No annotation and no line is about it. */
    FAILED("failed", "new failure", "new failures"),
    RENAMED("failed", "failure of a renamed test", "failures of renamed tests"),
    CHANGED("not-covered", "changed failure", "changed failures"),
    EXPIRED("not-covered", "expired failure", "expired failures"),
    /** It has passed, although an annotation or a line demands that it fails. */
    FIXED("unexpected-pass", "fixed failure", "fixed failures"),
    EXPECTED("expected-failure", "expected failure", "expected failures"),
    PASSED("passed", "test that may fail but passed", "tests that may fail but passed"),
    RETRIED("passed", "test that passed only on a retry", "tests that passed only on a retry"),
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
    static Outcome fromJson(String name, String mark, boolean hasExpired) {
        Outcome outcome = Stream.of(values())
                .filter(each -> each.inJson.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its outcome is not one that the JSON report has"));
        if (mark.startsWith("@Disabled on ")) {
            return outcome.ofDisabledTest();
        }
        return outcome == PASSED && mark.isEmpty() ? RETRIED : outcome == CHANGED && hasExpired ? EXPIRED : outcome;
    }

    /** The same for a {@code @Disabled} test that was tried. */
    public Outcome ofDisabledTest() {
        return switch (this) {
            case EXPECTED -> DISABLED_FAILED;
            case CHANGED, EXPIRED, FAILED -> DISABLED_NOT_COVERED;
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

    /** Whether JUnit reports it as a failure, unless a mode lets it pass. */
    public boolean isRed() {
        return this == FIXED || inJson.equals(FAILED.inJson) || inJson.equals(CHANGED.inJson);
    }

    String counted(long count) {
        return count + " " + (count == 1 ? one : many);
    }
}

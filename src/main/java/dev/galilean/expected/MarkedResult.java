package dev.galilean.expected;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.Mode;
import dev.galilean.expected.summary.Summary;
import java.util.List;

/** Enters in the ledger what became of one marked test or container. */
final class MarkedResult {
    private final RunRules rules;
    private final String name;

    MarkedResult(RunRules rules, TestAddress address, List<Mark> marks) {
        this.rules = rules;
        this.name = address.selector().toString();
        for (Mark mark : marks) {
            if (mark.until() != null) {
                rules.ledger().met(new Summary.Deadline(mark.until(), mark.source(), mark.reason()));
            }
        }
    }

    void expected(String reasons) {
        rules.ledger().put(name, Summary.Kind.EXPECTED, reasons);
    }

    void notCovered() {
        rules.ledger().put(name, Summary.Kind.NOT_COVERED, "");
    }

    void aborted() {
        rules.ledger().put(name, Summary.Kind.ABORTED, "");
    }

    void passed() {
        rules.ledger().put(name, Summary.Kind.PASSED, "");
    }

    /** Also fails the test or the container, unless the mode is lenient. */
    void unexpectedPass(Verdict.UnexpectedPass verdict, String whatPassed) {
        rules.ledger()
                .put(
                        name,
                        Summary.Kind.UNEXPECTED_PASS,
                        verdict.marks().stream()
                                .map(Mark::source)
                                .distinct()
                                .sorted()
                                .collect(joining(" and ")));
        if (rules.mode() != Mode.LENIENT) {
            throw verdict.error(whatPassed);
        }
    }
}

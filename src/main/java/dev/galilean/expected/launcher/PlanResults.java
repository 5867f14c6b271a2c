package dev.galilean.expected.launcher;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.match.Bookkeeper;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.Matches;
import dev.galilean.expected.match.ReportedResults;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.ThrowableKinds;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows the results of a test plan, or of one {@code @Suite} in it, under the rules of its settings. */
final class PlanResults {
    private final Expectations rules;
    private final TestPlan plan;
    private final Node.Tree tree;
    private final boolean canReplace;
    private final NotRunTests notRun;

    PlanResults(Expectations rules, TestPlan plan, Node.Tree tree, boolean canReplace) {
        this.canReplace = canReplace;
        this.rules = rules;
        this.plan = plan;
        this.tree = tree;
        this.notRun = new NotRunTests(plan, rules.filesAndResults().results());
    }

    void skipped(TestIdentifier id, @Nullable String reason) {
        Node node = tree.of(id, plan);
        TestFacts test = node == null ? null : node.asTest(false).orElse(null);
        if (node != null && test != null) {
            Line line = node.isJupiter() ? rules.skipLine(test, id.isContainer()) : null;
            if (line != null && rules.skipReason(test, line).equals(reason)) {
                new Bookkeeper(rules).skipped(test, line);
            } else {
                new Bookkeeper(rules).noteExists(test);
            }
        }
        notRun.settled(id);
    }

    /** What a node has really come to; null for a pass. */
    @Nullable
    Throwable finished(TestIdentifier id, @Nullable Matches opened, @Nullable Throwable reported) {
        Node node = tree.of(id, plan);
        if (node != null) {
            rules.files().use(node.classes());
        }
        if (node == null
                || (reported == null
                        && opened == null
                        && node.isJupiter()
                        && !rules.followsPasses(node.classes())
                        && !rules.filesAndResults().results().hasFailures())) {
            return reported;
        }
        TestFacts test = node.asTest(node.isContainer()).orElse(null);
        if (test == null) {
            return reported;
        }
        ReportedResults results = new ReportedResults(rules, new Bookkeeper(rules), canReplace);
        Node blamed = reported != null
                        && ThrowableKinds.isFailure(reported)
                        && canReplace
                        && node.isJupiter()
                        && (opened == null || opened.sawNoCourse())
                ? Constructors.blamed(node, reported)
                : null;
        Throwable toReport = blamed != null && reported != null
                ? results.decideConstructor(blamed.asTest(true).orElseThrow(), test, opened, reported)
                : results.decide(test, opened, reported);
        notRun.finished(
                id, test.address(), toReport, blamed == null && (opened != null || ThrowableKinds.isFailure(reported)));
        return toReport;
    }

    void end() {
        notRun.end();
    }
}

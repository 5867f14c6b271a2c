package dev.galilean.expected.launcher;

import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.Matches;
import dev.galilean.expected.match.ReportedResults;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Brings the results of a test plan, or of one {@code @Suite} in it, to the judge of their settings. */
final class PlanResults {
    private final Expectations expectations;
    private final TestPlan plan;
    private final Node.Tree tree;
    private final NotRunTests notRun;

    PlanResults(Expectations expectations, TestPlan plan, Node.Tree tree) {
        this.expectations = expectations;
        this.plan = plan;
        this.tree = tree;
        this.notRun = new NotRunTests(plan, expectations.filesAndResults().results());
    }

    void skipped(TestIdentifier id) {
        Optional.ofNullable(tree.of(id, plan))
                .flatMap(node -> node.asTest(false))
                .ifPresent(expectations::noteExists);
        notRun.settled(id);
    }

    /** What a node has really come to; null for a pass. */
    @Nullable
    Throwable finished(TestIdentifier id, @Nullable Throwable reported) {
        Matches opened = expectations.judgements().take(id.getUniqueId());
        Node node = tree.of(id, plan);
        TestFacts test = node == null ? null : node.asTest(node.isContainer()).orElse(null);
        if (node == null || test == null) {
            return reported;
        }
        ReportedResults results = new ReportedResults(expectations);
        Node blamed = reported != null
                        && ThrowableKinds.isFailure(reported)
                        && expectations.session().replacesResults()
                        && node.isJupiter()
                        && (opened == null || opened.sawNoCourse())
                ? Constructors.blamed(node, reported)
                : null;
        Throwable outcome = blamed != null && reported != null
                ? results.decideConstructor(blamed.asTest(true).orElseThrow(), test, opened, reported)
                : results.decide(test, opened, reported);
        expectations.judgements().take(id.getUniqueId());
        notRun.finished(
                id, test.address(), outcome, blamed == null && (opened != null || ThrowableKinds.isFailure(reported)));
        return outcome;
    }

    void end() {
        notRun.end();
    }
}

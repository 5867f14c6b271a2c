package dev.galilean.expected.launcher;

import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.expected.judge.ReportedResults;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Brings the results of a test plan, or of one {@code @Suite} in it, to the judge of their settings. */
final class PlanResults {
    private final Judge judge;
    private final TestPlan plan;
    private final Node.Tree tree;
    private final NotRunTests notRun;

    PlanResults(Judge judge, TestPlan plan, Node.Tree tree) {
        this.judge = judge;
        this.plan = plan;
        this.tree = tree;
        this.notRun = new NotRunTests(plan, judge.filesAndResults().results());
    }

    void skipped(TestIdentifier id) {
        Optional.ofNullable(tree.of(id, plan))
                .flatMap(node -> node.asTest(false))
                .ifPresent(judge::noteExists);
        notRun.settled(id);
    }

    /** What a node has really come to; null for a pass. */
    @Nullable
    Throwable finished(TestIdentifier id, @Nullable Throwable reported) {
        Judgement opened = judge.judgements().take(id.getUniqueId());
        Node node = tree.of(id, plan);
        JudgedTest test = node == null ? null : node.asTest(node.isContainer()).orElse(null);
        if (node == null || test == null) {
            return reported;
        }
        ReportedResults results = new ReportedResults(judge);
        Node blamed = reported != null
                        && ThrowableKinds.isFailure(reported)
                        && judge.session().replacesResults()
                        && node.isJupiter()
                        && (opened == null || opened.sawNoCourse())
                ? Constructors.blamed(node, reported)
                : null;
        Throwable outcome = blamed != null && reported != null
                ? results.decideConstructor(blamed.asTest(true).orElseThrow(), test, opened, reported)
                : results.decide(test, opened, reported);
        judge.judgements().take(id.getUniqueId());
        notRun.finished(
                id, test.address(), outcome, blamed == null && (opened != null || ThrowableKinds.isFailure(reported)));
        return outcome;
    }

    void end() {
        notRun.end();
    }
}

package dev.galilean.expected.launcher;

import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.expected.judge.Judgement;
import dev.galilean.expected.judge.ReportedResults;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.session.PlanNodes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Brings the results of one test plan to the judge. */
final class PlanResults {
    private final Judge judge;
    private final TestPlan plan;
    private final Node.Tree tree;
    private final NotRunTests notRun;
    private final Set<TestIdentifier> notStarted = ConcurrentHashMap.newKeySet();

    PlanResults(Judge judge, TestPlan plan, Node.Tree tree) {
        this.judge = judge;
        this.plan = plan;
        this.tree = tree;
        this.notRun = new NotRunTests(plan, Ledger.of(judge.session()).summary());
    }

    void started(TestIdentifier id) {
        if (judge.session().replacesResults() && PlanNodes.isJupiter(id) && Constructors.isStartedOnlyToFail()) {
            notStarted.add(id);
        }
    }

    void skipped(TestIdentifier id) {
        Optional.ofNullable(tree.of(id, plan))
                .flatMap(node -> node.asTest(false))
                .ifPresent(judge::noteExists);
        notRun.settled(id);
    }

    /**
     * What to report for a node; null for a pass.
     *
     * @param opened its judgement, if it has one already
     */
    @Nullable
    Throwable finished(TestIdentifier id, @Nullable Judgement opened, @Nullable Throwable reported) {
        Node node = tree.of(id, plan);
        JudgedTest test = node == null ? null : node.asTest(node.isContainer()).orElse(null);
        if (node == null || test == null) {
            return reported;
        }
        ReportedResults results = new ReportedResults(judge);
        Node blamed = notStarted.remove(id) && reported != null && ThrowableKinds.isFailure(reported)
                ? Constructors.blamed(node, reported)
                : null;
        Throwable outcome = blamed != null && reported != null
                ? results.decideConstructor(blamed.asTest(true).orElseThrow(), test, opened, reported)
                : results.decide(test, node.isJupiter(), opened, reported);
        notRun.finished(
                id, test.address(), outcome, blamed == null && (opened != null || ThrowableKinds.isFailure(reported)));
        return outcome;
    }
}

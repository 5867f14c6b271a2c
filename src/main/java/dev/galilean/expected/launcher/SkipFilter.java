package dev.galilean.expected.launcher;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.judge.Judge;
import dev.galilean.expected.judge.JudgedTest;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.settings.Settings;
import java.util.List;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Leaves out at discovery the tests that are listed to be skipped, where no extension would skip them. */
final class SkipFilter implements PlanNodes.OwnFilter {
    private final Judge judge;
    private final Settings settings;
    private final List<PostDiscoveryFilter> others;
    private final Node.Tree tree;

    SkipFilter(Judge judge, Settings settings, List<PostDiscoveryFilter> others, Node.Tree tree) {
        this.judge = judge;
        this.settings = settings;
        this.others = others;
        this.tree = tree;
    }

    /** The launcher removes only nodes that have no children. */
    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        Node node = descriptor.getChildren().isEmpty() ? tree.of(descriptor) : null;
        FileInUse file = node == null ? null : judge.file(node.classes());
        if (node == null
                || file == null
                || !file.hasSkips()
                || (node.isJupiter() && Registration.isCertain(node, settings))
                || others.stream().anyMatch(filter -> filter.apply(descriptor).excluded())) {
            return FilterResult.included(null);
        }
        JudgedTest test = node.asTest(false).orElse(null);
        Entry line = test == null ? null : judge.skipLine(test, node.isContainer());
        return test == null || line == null
                ? FilterResult.included(null)
                : FilterResult.excluded(judge.skipped(test, line));
    }
}

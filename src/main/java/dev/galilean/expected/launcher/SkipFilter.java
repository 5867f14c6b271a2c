package dev.galilean.expected.launcher;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileChoice;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.JudgedTest;
import dev.galilean.expected.ledger.Ledger;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.settings.Settings;
import java.util.List;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Leaves out at discovery the tests that are listed to be skipped, where no extension would skip them. */
final class SkipFilter implements PlanNodes.OwnFilter {
    private final Ledger ledger;
    private final Settings settings;
    private final FileChoice files;
    private final List<PostDiscoveryFilter> others;
    private final Node.Tree tree;

    SkipFilter(Ledger ledger, Settings settings, FileChoice files, List<PostDiscoveryFilter> others, Node.Tree tree) {
        this.tree = tree;
        this.ledger = ledger;
        this.settings = settings;
        this.files = files;
        this.others = others;
    }

    /** The launcher removes only nodes that have no children. */
    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        Node node = descriptor.getChildren().isEmpty() ? tree.of(descriptor) : null;
        FileInUse file = node == null ? null : files.fileFor(node.topClass());
        if (node == null
                || file == null
                || !file.hasSkips()
                || (node.isJupiter() && Registration.isCertain(node, settings))
                || others.stream().anyMatch(filter -> filter.apply(descriptor).excluded())) {
            return FilterResult.included(null);
        }
        TestAddress address = NodeAddresses.of(node, false).orElse(null);
        Entry line = address == null ? null : file.skipLine(address, node.isContainer());
        if (address == null || line == null) {
            return FilterResult.included(null);
        }
        ledger.configure(settings);
        return FilterResult.excluded(ledger.skipped(
                file, line, new JudgedTest(node.id()::toString, node.displayName(), false, () -> address)));
    }
}

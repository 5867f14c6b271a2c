package dev.galilean.testkit;

import java.lang.reflect.Type;
import java.util.List;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;

/** An engine that reports a given tree with given results, whatever is selected. */
public record TreeEngine(List<Item> items) implements TestEngine {
    /**
     * A node. One without children is a test.
     *
     * @param segment the last of its unique id, as {@code type:value}
     * @param result null if it is skipped
     */
    public record Item(
            String segment, String name, TestSource source, TestExecutionResult result, List<Item> children) {}

    public static TreeEngine of(Item... items) {
        return new TreeEngine(List.of(items));
    }

    public static Item container(String segment, String name, TestSource source, Item... children) {
        return new Item(segment, name, source, TestExecutionResult.successful(), List.of(children));
    }

    public static Item leaf(String segment, String name, TestSource source, TestExecutionResult result) {
        return new Item(segment, name, source, result, List.of());
    }

    public static Item failing(String segment, String name, TestSource source) {
        return leaf(segment, name, source, TestExecutionResult.failed(new AssertionError("x")));
    }

    private static final class Descriptor extends AbstractTestDescriptor {
        private final Item item;

        Descriptor(TestDescriptor parent, Item item) {
            super(
                    parent.getUniqueId()
                            .append(
                                    item.segment().split(":", 2)[0],
                                    item.segment().split(":", 2)[1]),
                    item.name(),
                    item.source());
            this.item = item;
        }

        @Override
        public Type getType() {
            return item.children().isEmpty() ? Type.TEST : Type.CONTAINER;
        }
    }

    @Override
    public String getId() {
        return "tree";
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        return withChildren(new EngineDescriptor(id, "Tree"), items);
    }

    @Override
    public void execute(ExecutionRequest request) {
        report(request.getRootTestDescriptor(), request.getEngineExecutionListener());
    }

    private static TestDescriptor withChildren(TestDescriptor parent, List<Item> children) {
        children.forEach(child -> parent.addChild(withChildren(new Descriptor(parent, child), child.children())));
        return parent;
    }

    private static void report(TestDescriptor node, EngineExecutionListener listener) {
        TestExecutionResult result =
                node instanceof Descriptor own ? own.item.result() : TestExecutionResult.successful();
        if (result == null) {
            listener.executionSkipped(node, "skipped");
            return;
        }
        listener.executionStarted(node);
        node.getChildren().forEach(child -> report(child, listener));
        listener.executionFinished(node, result);
    }
}

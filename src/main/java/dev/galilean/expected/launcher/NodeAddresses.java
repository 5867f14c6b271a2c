package dev.galilean.expected.launcher;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.match.AddressBuilder;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.PlanNodes;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * Works out the {@link TestAddress} of a node of any engine. Class and method come from its sources. Without a class,
 * its file stands for that, and the display name of the first node in the file for the method.
 */
final class NodeAddresses {
    private static final Pattern OWN_INDEX = Pattern.compile("\\[(\\d{1,8})]|(\\d{1,8})");

    private final AddressBuilder address = new AddressBuilder();
    private String className = "";

    private NodeAddresses() {}

    /** Nothing for a node above any class or file, such as a folder. */
    static Optional<TestAddress> of(Node node, boolean self) {
        NodeAddresses way = new NodeAddresses();
        way.add(node);
        return way.address.hasClass() ? Optional.of(way.address.build(self)) : Optional.empty();
    }

    private void add(Node node) {
        if (node.parent() != null) {
            add(node.parent());
        }
        if (node.isJupiter()) {
            address.addJupiterNode(
                    node.id().toString(),
                    node.displayName(),
                    PlanNodes.classOf(node.source()),
                    PlanNodes.methodOf(node.source()));
        } else if (address.hasMethod()) {
            addCase(node);
        } else {
            addAboveCases(node);
        }
    }

    private void addAboveCases(Node node) {
        String owner = owner(node.source());
        boolean enters = !owner.isEmpty() && !owner.equals(className);
        if (enters || (className.isEmpty() && !node.isContainer())) {
            className = enters ? owner : node.id().getEngineId().orElse("tests");
            address.setClass(className);
        }
        if (node.source() instanceof MethodSource method) {
            address.setMethod(method.getMethodName());
            // Runners such as JUnitParams have a method's cases side by side, with no node for the method.
            if (node.placeAmongNamesakes().getAsInt() > 0
                    || (node.displayName().startsWith(method.getMethodName() + "[") && !address.hasCases())) {
                addCase(node);
            }
        } else if (node.isContainer() && (enters || className.isEmpty())) {
            return;
        } else if (node.isContainer()
                && node.parent() != null
                && PlanNodes.classOf(node.parent().source()) != null) {
            // A row of JUnit 4's Parameterized runs the whole class.
            addCase(node);
        } else {
            address.setMethod(node.displayName());
            int amongNamesakes = node.placeAmongNamesakes().getAsInt();
            if (amongNamesakes > 0) {
                address.addCase(amongNamesakes, "");
            }
        }
    }

    private void addCase(Node node) {
        // JUnit 4 and Spock count from 0, and their numbers stay when other cases are left out.
        UniqueId.Segment segment = node.id().getLastSegment();
        Matcher index =
                OWN_INDEX.matcher(segment.getType().equals("iteration") ? segment.getValue() : node.displayName());
        boolean indexed =
                index.matches() && (index.group(1) != null || segment.getType().equals("iteration"));
        address.addCase(
                indexed
                        ? Integer.parseInt(index.group(index.group(1) != null ? 1 : 2)) + 1
                        : node.place().getAsInt(),
                node.displayName());
    }

    /** The class or the file that a source is in; empty if it names neither. */
    private static String owner(@Nullable TestSource source) {
        if (source instanceof MethodSource method) {
            return method.getClassName();
        } else if (source instanceof ClassSource type) {
            return type.getClassName();
        } else if (source instanceof ClasspathResourceSource resource) {
            return resource.getClasspathResourceName();
        } else if (source instanceof FileSource file) {
            Path path = file.getFile().toPath().toAbsolutePath();
            Path project = Settings.workingDirectory();
            return (path.startsWith(project) ? project.relativize(path) : path)
                    .toString()
                    .replace('\\', '/');
        }
        return "";
    }
}

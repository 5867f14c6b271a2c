package dev.galilean.expected.launcher;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.settings.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tells from outside whether Jupiter will call the extension for a node. */
final class Registration {
    private Registration() {}

    /** It may also be registered in ways that cannot be seen here, such as by a field. */
    static boolean isCertain(Node node, Settings settings) {
        if (Boolean.parseBoolean(settings.text("junit.jupiter.extensions.autodetection.enabled"))) {
            return true;
        }
        Class<?> type = PlanNodes.classOf(node.source());
        return (type != null
                        && Annotations.on(TestClass.of(type).hierarchy(), ExtendWith.class).stream()
                                .flatMap(use -> Stream.of(use.annotation().value()))
                                .anyMatch(extension -> extension.getSimpleName().equals(Feature.EXPECTED.extension())))
                || (node.parent() != null && isCertain(node.parent(), settings));
    }
}

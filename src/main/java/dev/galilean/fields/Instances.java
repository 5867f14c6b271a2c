package dev.galilean.fields;

import dev.galilean.internal.junit.Contexts;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstances;

/** Finds the test instances that exist for a context. */
final class Instances {
    private Instances() {}

    /** Those of the context or of its nearest ancestor that has any, outermost first, as are the classes. */
    static List<Object> of(ExtensionContext context) {
        for (ExtensionContext at = context; at != null; at = Contexts.parent(at)) {
            Optional<TestInstances> instances = at.getTestInstances();
            if (instances.isPresent()) {
                return instances.get().getAllInstances();
            }
        }
        return List.of();
    }
}

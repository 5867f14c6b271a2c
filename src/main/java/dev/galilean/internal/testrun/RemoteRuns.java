package dev.galilean.internal.testrun;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Knows the extension that skips a test's methods here to run them in a container, where Galilean then does its work.
 * From outside, that cannot be told from an extension that calls them itself.
 */
final class RemoteRuns {
    private static final ClassCache<Boolean> USES_ARQUILLIAN =
            new ClassCache<>(type -> Annotations.on(TestClass.of(type).hierarchy(), ExtendWith.class).stream()
                    .flatMap(use -> Stream.of(use.annotation().value()))
                    .anyMatch(extension -> extension.getName().startsWith("org.jboss.arquillian.")));

    private RemoteRuns() {}

    static boolean arePossible(TestScope test) {
        return test.classes().stream().anyMatch(USES_ARQUILLIAN::get);
    }
}

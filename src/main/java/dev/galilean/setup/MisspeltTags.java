package dev.galilean.setup;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.session.Messages;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;

/** Warns of a tag in a condition that is on no test of the class, where one that is nearly the same is. */
final class MisspeltTags {
    private MisspeltTags() {}

    static void warn(ClassSetup setup, Class<?> outermost, Messages messages) {
        if (setup.conditions().values().stream()
                .flatMap(List::stream)
                .allMatch(condition -> condition.tags().isEmpty())) {
            return;
        }
        Set<String> inUse = TestClass.withNested(outermost).stream()
                .flatMap(type -> Stream.<AnnotatedElement>concat(
                        TestClass.of(type).hierarchy().stream(), TestClass.tests(type).stream()))
                .flatMap(element -> Annotations.on(element, Tag.class).stream())
                .map(found -> found.annotation().value().strip())
                .collect(Collectors.toSet());
        setup.conditions().forEach((method, conditions) -> {
            for (Condition condition : conditions) {
                // With both spellings in the condition, the other is no slip.
                List<String> others = inUse.stream()
                        .filter(tag -> !condition.tags().contains(tag))
                        .toList();
                condition.tags().stream()
                        .filter(tag -> !inUse.contains(tag))
                        .forEach(tag -> Spelling.misspelt(tag, others)
                                .ifPresent(meant -> messages.warn((condition.excludes() ? "@NotFor" : "@OnlyFor")
                                        + "(tags = \"" + tag + "\") on " + Names.of(method) + ": no test of "
                                        + Names.of(outermost) + " has this tag. Did you mean \"" + meant + "\"?")));
            }
        });
    }
}

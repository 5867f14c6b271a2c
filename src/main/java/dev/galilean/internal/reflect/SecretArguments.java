package dev.galilean.internal.reflect;

import dev.galilean.internal.text.Secrets;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the arguments of a test that are secret by the names of their parameters. */
public final class SecretArguments {
    private static final String PARAMS = "org.junit.jupiter.params.";

    private SecretArguments() {}

    /** Has them masked wherever they stand, as in a failure's message. */
    public static void remember(Method test, @Nullable List<?> arguments, Secrets secrets) {
        Map<String, String> byName = new HashMap<>();
        for (int i = 0; arguments != null && i < arguments.size(); i++) {
            if (arguments.get(i) instanceof String text) {
                byName.put(ParameterNames.of(test).get(i), text);
            }
        }
        secrets.remember(byName);
    }

    /**
     * Whether the display names of a test's cases may show one.
     *
     * @param method empty for the cases of the classes alone
     */
    public static boolean areInName(List<Class<?>> classes, String method, Secrets secrets) {
        return TestScope.levels(classes).stream()
                .anyMatch(type -> method.isEmpty()
                        ? areInNameOf(type, classes, secrets)
                        : Members.methods(type).stream()
                                .filter(test -> test.getName().equals(method))
                                .anyMatch(test -> areInNameOf(test, secrets)));
    }

    /** Which field or parameter gets which argument is not worked out, so any secret one counts. */
    private static boolean areInNameOf(Class<?> template, List<Class<?>> classes, Secrets secrets) {
        return Annotations.named(template, PARAMS + "ParameterizedClass").isPresent()
                && TestScope.levels(classes).stream()
                        .flatMap(type -> Stream.concat(
                                Stream.of(type.getDeclaredConstructors())
                                        .flatMap(constructor -> ParameterNames.of(constructor).stream()),
                                Members.fields(type).stream()
                                        .filter(field -> Annotations.named(field, PARAMS + "Parameter")
                                                .isPresent())
                                        .map(Field::getName)))
                        .anyMatch(secrets::isSecret);
    }

    private static boolean areInNameOf(Method test, Secrets secrets) {
        List<String> names = ParameterNames.of(test);
        String pattern = Annotations.named(test, PARAMS + "ParameterizedTest")
                .map(found -> new LibraryObject(found).call("name").text())
                .orElse("");
        return IntStream.range(0, names.size())
                .filter(i -> !test.getParameterTypes()[i].isPrimitive()
                        && !test.getParameterTypes()[i].isEnum()
                        && secrets.isSecret(names.get(i)))
                .anyMatch(i ->
                        pattern.matches("(?s).*\\{(" + i + "[,}]|default_display_name|arguments|argumentSetNameOr).*"));
    }
}

package dev.galilean.internal.testrun;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Boxing;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.ParameterNames;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/** The arguments of the running case of a parameterized test or class, where JUnit is new enough to tell them. */
public record RowArguments(LibraryObject info) {
    // It has moved between JUnit lines, and 5.10 has none.
    private static final List<String> PARAMETER_INFO =
            List.of("org.junit.jupiter.params.ParameterInfo", "org.junit.jupiter.params.support.ParameterInfo");

    /** Those of the context or, if it has none, of the nearest invocation around it. */
    public static Optional<RowArguments> of(ExtensionContext context) {
        return parameterInfo(context)
                .map(type -> new LibraryObject(type).call("get", context))
                .filter(info -> !info.isNull())
                .map(RowArguments::new);
    }

    /** Whether this JUnit would tell them, if there were any. */
    static boolean canBeTold(ExtensionContext context) {
        return parameterInfo(context).isPresent();
    }

    /** As the source gave them. */
    public List<@Nullable Object> values() {
        List<@Nullable Object> values = new ArrayList<>();
        info.call("getArguments").call("toList").items().forEach(item -> values.add(item.value()));
        return values;
    }

    /** The names of the parameters that take the first of them; empty where a name is not known. */
    public List<String> names() {
        return declarations().stream()
                .map(declaration -> declaration.call("getAnnotatedElement").value() instanceof Parameter parameter
                        ? ParameterNames.of(parameter.getDeclaringExecutable())
                                .get(List.of(parameter.getDeclaringExecutable().getParameters())
                                        .indexOf(parameter))
                        : declaration
                                .call("getAnnotatedElement")
                                .as(Field.class)
                                .getName())
                .toList();
    }

    /** The first arguments as a test will get them; nothing if converting them now could run the user's code. */
    Optional<List<?>> leading(int count, Method test) {
        List<@Nullable Object> values = values();
        if (!test.equals(info.call("getDeclarations").call("getSourceElement").value())
                || count > Math.min(values.size(), declarations().size())) {
            return Optional.empty();
        }
        List<@Nullable Object> converted = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Parameter parameter = test.getParameters()[i];
            Class<?> type = Boxing.boxed(parameter.getType());
            Object value = values.get(i);
            boolean fits = value == null ? !parameter.getType().isPrimitive() : type.isInstance(value);
            if (hasConverter(parameter)
                    || !(fits
                            || (value instanceof String
                                    && (type.isEnum() || type.getName().startsWith("java."))))) {
                return Optional.empty();
            }
            try {
                converted.add(
                        fits
                                ? value
                                : info.call("getArguments").call("get", i, type).value());
            } catch (JUnitException reportedWhenTheTestIsCalled) {
                return Optional.empty();
            }
        }
        return Optional.of(converted);
    }

    /** An argument after JUnit's implicit conversion. */
    @Nullable
    Object converted(int index, Class<?> type) {
        Object value = values().get(index);
        if (type.isPrimitive()) {
            Optional<Object> widened = Boxing.widened(requireNonNull(value, "null is no " + type), type);
            if (widened.isPresent()) {
                return widened.get();
            }
        }
        return info.call("getArguments").call("get", index, Boxing.boxed(type)).value();
    }

    /** The parameter or the field that JUnit gives an argument to; nothing if only an aggregator takes it. */
    Optional<AnnotatedElement> receiver(int index) {
        return ((Optional<?>) info.call("getDeclarations").call("get", index).as(Optional.class))
                .map(declaration -> new LibraryObject(declaration)
                        .call("getAnnotatedElement")
                        .as(AnnotatedElement.class));
    }

    private static Optional<Class<?>> parameterInfo(ExtensionContext context) {
        return PARAMETER_INFO.stream()
                .flatMap(name ->
                        ReflectionSupport.tryToLoadClass(
                                name, context.getRequiredTestClass().getClassLoader())
                                .toOptional()
                                .stream())
                .findFirst();
    }

    private List<LibraryObject> declarations() {
        return info.call("getDeclarations").call("getAll").items();
    }

    private static boolean hasConverter(Parameter parameter) {
        return Annotations.on(parameter, Annotation.class).stream()
                .anyMatch(use -> use.annotation().annotationType().getName().startsWith("org.junit.jupiter.params."));
    }
}

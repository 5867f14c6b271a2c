package dev.galilean.details;

import dev.galilean.details.values.ValueText;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.ParameterNames;
import dev.galilean.internal.testrun.RowArguments;
import dev.galilean.internal.testrun.TestRun;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** The arguments of a parameterized test or class, as opposed to what was injected into it. */
final class TestArguments {
    private static final List<String> INJECTED =
            List.of("org.junit.", "org.assertj.", "org.mockito.", "org.springframework.");

    private TestArguments() {}

    /** @param passed what the test method was called with; null if it did not get that far */
    static Facts of(TestRun testRun, @Nullable List<?> passed) {
        Facts facts = new Facts();
        ExtensionContext test = testRun.host().context();
        List<Object> ofClasses = new ArrayList<>();
        for (ExtensionContext at = Contexts.parent(test); at != null; at = Contexts.parent(at)) {
            if (at.getTestClass().isPresent() && Contexts.caseNumber(at) > 0) {
                ofClasses.addAll(0, NamedArguments.hideTexts(NamedArguments.replace(fromJUnit(at), at), at));
            }
        }
        if (!ofClasses.isEmpty()) {
            facts.add("class arguments", ofClasses);
        }
        Method method = testRun.scope().method();
        if (Contexts.caseNumber(test) > 0 && !AnnotationSupport.isAnnotated(method, RepeatedTest.class)) {
            List<Parameter> parameters = List.of(method.getParameters());
            List<Object> arguments =
                    passed != null ? named(passed, method) : isParameterized(method) ? fromJUnit(test) : List.of();
            if (!arguments.isEmpty()) {
                facts.addLazily(
                        "arguments",
                        () -> NamedArguments.hideTexts(
                                isConverted(parameters) ? arguments : NamedArguments.replace(arguments, test), test));
            }
        }
        return facts;
    }

    /** The display name shows what the source gave, which is then something else. */
    private static boolean isConverted(List<Parameter> parameters) {
        return Annotations.on(parameters, Annotation.class).stream()
                .anyMatch(use -> use.annotation().annotationType().getName().startsWith("org.junit.jupiter.params."));
    }

    private static boolean isParameterized(Method method) {
        return Annotations.on(method, Annotation.class).stream()
                .anyMatch(found -> found.annotation()
                        .annotationType()
                        .getName()
                        .equals("org.junit.jupiter.params.ParameterizedTest"));
    }

    private static List<Object> named(List<?> values, Method method) {
        List<String> names = ParameterNames.of(method);
        List<Object> named = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            if (!isInjected(method.getParameters()[i])) {
                named.add(new ValueText.Named(names.get(i), values.get(i)));
            }
        }
        return named;
    }

    private static boolean isInjected(Parameter parameter) {
        Class<?> type = parameter.getType();
        return Feature.owns(type)
                || type.getName().startsWith("org.junit.jupiter.api.")
                || type.getName().startsWith("org.assertj.")
                || Stream.of(Members.annotations(parameter))
                        .map(Annotation::annotationType)
                        .anyMatch(annotation -> Feature.owns(annotation)
                                || (INJECTED.stream().anyMatch(annotation.getName()::startsWith)
                                        && !annotation.getName().startsWith("org.junit.jupiter.params.")));
    }

    private static List<Object> fromJUnit(ExtensionContext context) {
        List<Object> named = new ArrayList<>();
        RowArguments.of(context).ifPresent(row -> {
            List<String> names = row.names();
            for (Object value : row.values()) {
                named.add(new ValueText.Named(named.size() < names.size() ? names.get(named.size()) : "", value));
            }
        });
        return named;
    }
}

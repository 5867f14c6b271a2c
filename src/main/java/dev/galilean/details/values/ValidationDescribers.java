package dev.galilean.details.values;

import dev.galilean.internal.reflect.LibraryObject;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Describes rejected input. The key is the property's path, so that a password that broke a rule is masked. */
final class ValidationDescribers {
    private static final Pattern SECRET_CONSTRAINT = Pattern.compile("CreditCardNumber|LuhnCheck|Mod1[01]Check");
    // A method's argument or result whose name is not known may be any secret.
    private static final Pattern UNNAMED =
            Pattern.compile("(?:.*\\.)?(?:arg\\d+|<return value>|<cross-parameter>)(?:\\[[^]]*]|<K>|\\.<[^>]*>)*");

    private ValidationDescribers() {}

    static void beanValidation(LibraryObject exception, FactSink details) {
        Map<String, List<ValueText.Rejection>> byPath = new TreeMap<>();
        for (LibraryObject violation : exception.call("getConstraintViolations").items()) {
            String path = violation.call("getPropertyPath").text();
            boolean ofCard = violation
                                    .call("getConstraintDescriptor")
                                    .call("getAnnotation")
                                    .value()
                            instanceof Annotation constraint
                    && SECRET_CONSTRAINT
                            .matcher(constraint.annotationType().getSimpleName())
                            .matches();
            byPath.computeIfAbsent(path.isEmpty() ? "(object)" : path, unused -> new ArrayList<>())
                    .add(new ValueText.Rejection(
                            violation.call("getMessage").text(),
                            violation.call("getInvalidValue").value(),
                            ofCard || UNNAMED.matcher(path).matches()));
        }
        addAll(byPath, details);
    }

    static void springProblem(LibraryObject exception, FactSink details) {
        LibraryObject problem = exception.call("getBody");
        details.add("status", problem.call("getStatus").value());
        details.addUnlessNull("title", problem.call("getTitle"));
        details.addUnlessNull("detail", problem.call("getDetail"));
        if (!problem.call("getType").text().equals("about:blank")) {
            details.addUnlessNull("type", problem.call("getType"));
        }
        details.addUnlessNull("instance", problem.call("getInstance"));
        details.addUnlessNull("properties", problem.call("getProperties"));
    }

    static void springBinding(LibraryObject exception, FactSink details) {
        bindingResult(exception.call("getBindingResult"), details);
    }

    static void bindingResult(LibraryObject result, FactSink details) {
        Map<String, List<ValueText.Rejection>> byPath = new TreeMap<>();
        for (LibraryObject error : result.call("getFieldErrors").items()) {
            byPath.computeIfAbsent(
                            error.call("getObjectName").text() + "."
                                    + error.call("getField").text(),
                            unused -> new ArrayList<>())
                    .add(new ValueText.Rejection(
                            message(error),
                            error.call("getRejectedValue").value(),
                            SECRET_CONSTRAINT
                                    .matcher(error.call("getCode").text())
                                    .matches()));
        }
        addAll(byPath, details);
        List<String> global = result.call("getGlobalErrors").items().stream()
                .map(ValidationDescribers::message)
                .sorted()
                .toList();
        if (!global.isEmpty()) {
            details.add(result.call("getObjectName").text(), String.join("; ", global));
        }
    }

    static void springProblemAndBinding(LibraryObject exception, FactSink details) {
        // Spring 5 has no problem details.
        if (exception.has("getBody")) {
            springProblem(exception, details);
        }
        springBinding(exception, details);
    }

    private static String message(LibraryObject error) {
        return error.call(error.call("getDefaultMessage").isNull() ? "getCode" : "getDefaultMessage")
                .text();
    }

    /** A value that is secret for one rule is so for all. */
    private static void addAll(Map<String, List<ValueText.Rejection>> byPath, FactSink details) {
        byPath.forEach((path, rejections) -> {
            boolean secret = rejections.stream().anyMatch(ValueText.Rejection::isSecret);
            details.add(
                    path,
                    new ValueText.Rejections(rejections.stream()
                            .map(each -> new ValueText.Rejection(each.message(), each.value(), secret))
                            .toList()));
        });
    }
}

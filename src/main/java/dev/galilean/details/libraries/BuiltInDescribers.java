package dev.galilean.details.libraries;

import static java.util.stream.Collectors.joining;

import dev.galilean.details.render.ValueText;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The describers that come with the pack. They go by class names, so a library that is absent costs nothing. */
public final class BuiltInDescribers {
    private static final int MOST_NEXT_EXCEPTIONS = 20;

    private static final Map<String, BiConsumer<LibraryObject, FactSink>> BY_CLASS_NAME = Map.ofEntries(
            Map.entry("java.sql.SQLException", BuiltInDescribers::sql),
            Map.entry("org.springframework.web.client.RestClientResponseException", HttpDescribers::springRestClient),
            Map.entry(
                    "org.springframework.web.reactive.function.client.WebClientResponseException",
                    HttpDescribers::springWebClient),
            Map.entry("feign.FeignException", HttpDescribers::feign),
            Map.entry("retrofit2.HttpException", HttpDescribers::retrofit),
            Map.entry("jakarta.ws.rs.WebApplicationException", HttpDescribers::jaxRs),
            Map.entry("javax.ws.rs.WebApplicationException", HttpDescribers::jaxRs),
            Map.entry("io.grpc.StatusRuntimeException", BuiltInDescribers::grpc),
            Map.entry("io.grpc.StatusException", BuiltInDescribers::grpc),
            Map.entry("jakarta.validation.ConstraintViolationException", BuiltInDescribers::validation),
            Map.entry("javax.validation.ConstraintViolationException", BuiltInDescribers::validation));

    private BuiltInDescribers() {}

    public static @Nullable BiConsumer<LibraryObject, FactSink> forExactly(Class<?> type) {
        return BY_CLASS_NAME.get(type.getName());
    }

    private static void sql(LibraryObject exception, FactSink details) {
        LibraryObject state = exception.call("getSQLState");
        int code = exception.call("getErrorCode").as(Integer.class);
        if (!state.isNull()) {
            details.add("SQL state", state.value());
        }
        if (code != 0) {
            details.add("vendor code", code);
        }
        if (Throwables.extendsNamed(exception.as(Throwable.class).getClass(), "java.sql.BatchUpdateException")) {
            details.add("update counts", exception.call("getUpdateCounts").value());
        }
        Set<Throwable> seen = Throwables.identitySet();
        seen.add(exception.as(Throwable.class));
        for (LibraryObject next = exception.call("getNextException");
                !next.isNull() && seen.add(next.as(Throwable.class));
                next = next.call("getNextException")) {
            int number = seen.size() - 1;
            if (number <= MOST_NEXT_EXCEPTIONS) {
                details.add(
                        "next exception " + number,
                        "state " + next.call("getSQLState").value() + ", code "
                                + next.call("getErrorCode").value() + ", "
                                + Headline.of(next.as(Throwable.class)));
            } else {
                details.add("more exceptions", number - MOST_NEXT_EXCEPTIONS);
            }
        }
    }

    private static void grpc(LibraryObject exception, FactSink details) {
        LibraryObject status = exception.call("getStatus");
        details.add("code", status.call("getCode").value());
        if (!status.call("getDescription").isNull()) {
            details.add("description", status.call("getDescription").value());
        }
        LibraryObject trailers = exception.call("getTrailers");
        List<String> names = trailers.call("keys").items().stream()
                .map(LibraryObject::text)
                .sorted()
                .toList();
        if (!names.isEmpty()) {
            details.addLazily(
                    "trailers",
                    () -> names.stream()
                            .map(name -> name + ": " + trailer(trailers, name))
                            .collect(joining("\n")));
        }
    }

    private static String trailer(LibraryObject trailers, String name) {
        if (name.endsWith("-bin")) {
            return "(binary)";
        }
        try {
            Class<?> metadata = trailers.as(Object.class).getClass();
            LibraryObject key = new LibraryObject(
                            Class.forName(metadata.getName() + "$Key", true, metadata.getClassLoader()))
                    .call(
                            "of",
                            name,
                            metadata.getField("ASCII_STRING_MARSHALLER").get(null));
            return trailers.call("getAll", key.as(Object.class)).items().stream()
                    .map(LibraryObject::text)
                    .collect(joining(", "));
        } catch (ReflectiveOperationException anotherVersion) {
            return "(unknown)";
        }
    }

    /** The key is the property's path, so that the value of a password that broke a rule is masked. */
    private static void validation(LibraryObject exception, FactSink details) {
        Map<String, List<LibraryObject>> byPath = new TreeMap<>();
        for (LibraryObject violation : exception.call("getConstraintViolations").items()) {
            String path = violation.call("getPropertyPath").text();
            byPath.computeIfAbsent(path.isEmpty() ? "(object)" : path, unused -> new ArrayList<>())
                    .add(violation);
        }
        byPath.forEach((path, violations) -> details.add(
                path,
                new ValueText.Remark(
                        violations.stream()
                                .map(violation -> violation.call("getMessage").text())
                                .sorted()
                                .collect(joining("; ", "", ", but was ")),
                        violations.get(0).call("getInvalidValue").value())));
    }
}

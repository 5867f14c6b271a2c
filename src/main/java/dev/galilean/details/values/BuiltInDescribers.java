package dev.galilean.details.values;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.Names;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The describers that come with Galilean. They go by class names, so a library that is absent costs nothing.
 *
 * <p>A new one reads its exception through {@code LibraryObject}, and calls nothing that does I/O or consumes a stream. It
 * needs a test in which the real library throws, against a server on loopback if need be, and a place in the manual's table.
 */
public final class BuiltInDescribers {
    private static final int MOST_NEXT_EXCEPTIONS = 20;

    private static final Map<String, BiConsumer<LibraryObject, FactSink>> BY_CLASS_NAME = Map.ofEntries(
            Map.entry("java.sql.SQLException", BuiltInDescribers::sql),
            Map.entry("java.sql.BatchUpdateException", BuiltInDescribers::sql),
            Map.entry("software.amazon.awssdk.awscore.exception.AwsServiceException", BuiltInDescribers::aws),
            Map.entry("io.micronaut.http.client.exceptions.HttpClientResponseException", HttpDescribers::micronaut),
            Map.entry("org.springframework.web.ErrorResponseException", ValidationDescribers::springProblem),
            Map.entry("org.springframework.validation.BindException", ValidationDescribers::springBinding),
            Map.entry(
                    "org.springframework.web.bind.MethodArgumentNotValidException",
                    ValidationDescribers::springProblemAndBinding),
            Map.entry(
                    "org.springframework.web.bind.support.WebExchangeBindException",
                    ValidationDescribers::springProblemAndBinding),
            Map.entry("org.springframework.web.client.RestClientResponseException", HttpDescribers::springRestClient),
            Map.entry(
                    "org.springframework.web.reactive.function.client.WebClientResponseException",
                    HttpDescribers::springWebClient),
            Map.entry("co.elastic.clients.elasticsearch._types.ElasticsearchException", HttpDescribers::elasticsearch),
            Map.entry("feign.FeignException", HttpDescribers::feign),
            Map.entry("retrofit2.HttpException", HttpDescribers::retrofit),
            Map.entry("jakarta.ws.rs.WebApplicationException", HttpDescribers::jaxRs),
            Map.entry("javax.ws.rs.WebApplicationException", HttpDescribers::jaxRs),
            Map.entry("io.grpc.StatusRuntimeException", GrpcDescriber::describe),
            Map.entry("io.grpc.StatusException", GrpcDescriber::describe),
            Map.entry("jakarta.validation.ConstraintViolationException", ValidationDescribers::beanValidation),
            Map.entry("javax.validation.ConstraintViolationException", ValidationDescribers::beanValidation));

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
        if (code != 0 && !String.valueOf(code).equals(state.value())) {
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
                                + Names.of(next.as(Throwable.class).getClass()) + ": "
                                + Objects.toString(Throwables.message(next.as(Throwable.class)), "")
                                        .strip());
            } else {
                details.add("more exceptions", number - MOST_NEXT_EXCEPTIONS);
            }
        }
    }

    private static void aws(LibraryObject exception, FactSink details) {
        LibraryObject error = exception.call("awsErrorDetails");
        details.addUnlessNull("service", error.call("serviceName"));
        details.add("status", exception.call("statusCode").value());
        details.addUnlessNull("error code", error.call("errorCode"));
        details.addUnlessNull("error message", error.call("errorMessage"));
        details.addUnlessNull("request id", exception.call("requestId"));
    }
}

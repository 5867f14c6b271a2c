package dev.galilean.details.values;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Describes the exceptions of HTTP clients: status, headers and body. A body is read only where it is in memory. */
final class HttpDescribers {
    private HttpDescribers() {}

    static void springRestClient(LibraryObject exception, FactSink details) {
        spring(exception, exception.call("getResponseHeaders"), details);
    }

    static void springWebClient(LibraryObject exception, FactSink details) {
        spring(exception, exception.call("getHeaders"), details);
    }

    static void feign(LibraryObject exception, FactSink details) {
        int status = exception.call("status").as(Integer.class);
        LibraryObject request = exception.call("request");
        if (!request.isNull()) {
            details.add(
                    "request",
                    request.call("httpMethod").text() + " "
                            + request.call("url").text());
        }
        // Feign uses -1 where no response came.
        if (status > 0) {
            details.add("status", status);
            String contentType = addHeaders(exception.call("responseHeaders"), details);
            Optional<?> content = exception.call("responseBody").as(Optional.class);
            details.add(
                    "body",
                    content.map(ByteBuffer.class::cast)
                            .<Object>map(bytes -> new Body(bytes, bytes.remaining(), contentType))
                            .orElse("(not kept by Feign)"));
        }
    }

    /** The client has parsed the body, and writes it as JSON again. */
    static void elasticsearch(LibraryObject exception, FactSink details) {
        details.add("endpoint", exception.call("endpointId").value());
        details.add("status", exception.call("status").value());
        LibraryObject response = exception.call("response");
        details.addLazily("body", () -> response.text().replaceFirst("^ErrorResponse: ", ""));
    }

    static void retrofit(LibraryObject exception, FactSink details) {
        details.add("status", exception.call("code").value());
        LibraryObject response = exception.call("response");
        addHeaders(response.call("headers").call("toMultimap"), details);
        LibraryObject body = response.call("errorBody");
        if (!body.isNull()) {
            details.addLazily("body", () -> retrofitBody(body));
        }
    }

    /** The response that Micronaut's clients put into this exception has been read, or has no body. */
    static void micronaut(LibraryObject exception, FactSink details) {
        LibraryObject response = exception.call("getResponse");
        details.add("status", response.call("code").value());
        String contentType = addHeaders(response.call("getHeaders").call("asMap"), details);
        details.addLazily("body", () -> {
            Optional<?> decoded = response.call("getBody").as(Optional.class);
            Optional<?> bytes = decoded.filter(String.class::isInstance).isPresent()
                    ? decoded
                    : response.call("getBody", byte[].class).as(Optional.class);
            Object body = bytes.isPresent()
                    ? bytes.get()
                    : decoded.isPresent() ? decoded.get() : "(empty, or not kept by Micronaut)";
            return body instanceof byte[] raw ? Body.of(raw, contentType) : body;
        });
    }

    static void jaxRs(LibraryObject exception, FactSink details) {
        LibraryObject response = exception.call("getResponse");
        details.add("status", response.call("getStatus").value());
        String contentType = addHeaders(response.call("getStringHeaders"), details);
        details.addLazily("body", () -> jaxRsBody(exception.as(Throwable.class), response, contentType));
    }

    private static void spring(LibraryObject exception, LibraryObject headers, FactSink details) {
        // Spring 5.3 has only this for a status that it does not know; Spring 7 has it no more.
        details.add(
                "status",
                (exception.has("getRawStatusCode")
                                ? exception.call("getRawStatusCode")
                                : exception.call("getStatusCode").call("value"))
                        .value());
        String contentType = addHeaders(headers, details);
        details.add("body", Body.of(exception.call("getResponseBodyAsByteArray").as(byte[].class), contentType));
    }

    /** Retrofit reads an error's body into a buffer, of which a snapshot uses nothing up. */
    private static Object retrofitBody(LibraryObject body) {
        LibraryObject source = body.call("source");
        if (!source.as(Object.class).getClass().getName().equals("okio.Buffer")) {
            return "(not read: it is a stream, which the test may still need)";
        }
        long size = source.call("size").as(Long.class);
        if (size == 0 && body.call("contentLength").as(Long.class) != 0) {
            return "(empty, or already read by the test)";
        }
        byte[] start = source.call("snapshot", (int) Math.min(size, Body.MOST_NEEDED))
                .call("toByteArray")
                .as(byte[].class);
        return new Body(ByteBuffer.wrap(start), size, body.call("contentType").text());
    }

    /** JAX-RS cannot tell whether a body is buffered, and even hasEntity() may wait for the network. */
    private static Object jaxRsBody(Throwable exception, LibraryObject response, String contentType) {
        try {
            if (wasBuffered(exception) && isInbound(response.as(Object.class).getClass())) {
                byte[] bytes = response.call("readEntity", byte[].class).as(byte[].class);
                // Asking for the stream winds the buffer back, for a test that takes it with getEntity().
                response.call("readEntity", InputStream.class);
                return Body.of(bytes, contentType);
            }
            Object entity = response.as(Object.class)
                            .getClass()
                            .getSimpleName()
                            .matches("OutboundJaxrsResponse|BuiltResponse|ResponseImpl")
                    ? response.call("getEntity").value()
                    : InputStream.nullInputStream();
            if (entity instanceof byte[] bytes) {
                return Body.of(bytes, contentType);
            }
            return entity == null
                    ? "(empty)"
                    : entity instanceof InputStream
                            ? "(not read: it may be a stream, which could block or which the test may still need)"
                            : entity;
        } catch (IllegalStateException closed) {
            return "(not read: the response is closed)";
        }
    }

    /**
     * Jersey's and RESTEasy's clients buffer the body before they throw. An exception that a test made from a response
     * has no such frame.
     */
    private static boolean wasBuffered(Throwable exception) {
        StackTraceElement[] trace = exception.getStackTrace();
        return trace.length > 0
                && (trace[0].getClassName().equals("org.glassfish.jersey.client.JerseyInvocation")
                        || (trace[0].getClassName().equals("org.jboss.resteasy.client.jaxrs.internal.ClientInvocation")
                                && trace[0].getMethodName().equals("handleErrorStatus")));
    }

    private static boolean isInbound(Class<?> response) {
        return response.getSimpleName().startsWith("Inbound")
                || Throwables.extendsNamed(response, "org.jboss.resteasy.client.jaxrs.internal.ClientResponse");
    }

    /** Adds one line for each header, and returns the content type. Spring 7's headers are no map, but have forEach. */
    static String addHeaders(LibraryObject headers, FactSink details) {
        Map<String, String> sorted = new TreeMap<>();
        BiConsumer<Object, Object> collect = (name, values) -> sorted.put(
                String.valueOf(name).toLowerCase(Locale.ROOT),
                new LibraryObject(values)
                        .items().stream().map(LibraryObject::text).collect(joining(", ")));
        headers.call("forEach", collect);
        if (!sorted.isEmpty()) {
            details.add(
                    "headers",
                    sorted.entrySet().stream()
                            .map(header -> header.getKey() + ": " + header.getValue())
                            .collect(joining("\n")));
        }
        return sorted.getOrDefault("content-type", "");
    }
}

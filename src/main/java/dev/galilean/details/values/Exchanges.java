package dev.galilean.details.values;

import dev.galilean.internal.agent.MockExchange;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.state.Mocks;
import dev.galilean.internal.state.Origins;
import dev.galilean.internal.text.Names;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Shows the HTTP exchange among the values of a statement: request, status, headers and body. */
public final class Exchanges {
    private static final String BINDING = "org.springframework.validation.BindingResult.";

    private Exchanges() {}

    /** Whether a value is shown here, and so nowhere else. */
    public static boolean includes(Object value) {
        return kindOf(value) != null || MockExchange.of(value).isPresent();
    }

    /** The first that is one counts. */
    public static void describe(List<Object> values, FactSink details) {
        for (Object value : values) {
            LibraryObject known = new LibraryObject(value);
            Optional<MockExchange> mock = MockExchange.of(value);
            String kind = kindOf(value);
            if (mock.isPresent()) {
                mockMvc(mock.get(), details);
            } else if (kind == null) {
                continue;
            } else if (kind.endsWith("MockHttpServletResponse")) {
                servletResponse(known, details);
            } else if (kind.endsWith("ResponseEntity")) {
                answer(
                        known.call("getStatusCode").call("value"),
                        known.call("getHeaders"),
                        known.call("getBody"),
                        details);
            } else if (kind.endsWith("HttpResponse")) {
                details.add(
                        "request",
                        known.call("request").call("method").text() + " "
                                + known.call("uri").text());
                answer(known.call("statusCode"), known.call("headers").call("map"), known.call("body"), details);
            } else {
                restAssured(
                        kind.endsWith("ValidatableResponse")
                                ? known.call("extract").call("response")
                                : known,
                        values,
                        details);
            }
            return;
        }
    }

    private static @Nullable String kindOf(Object value) {
        return TestClass.hierarchyOf(value.getClass()).stream()
                .map(Class::getName)
                .filter(List.of(
                        "org.springframework.mock.web.MockHttpServletResponse",
                        "org.springframework.http.ResponseEntity",
                        "java.net.http.HttpResponse",
                        "io.restassured.response.Response",
                        "io.restassured.response.ValidatableResponse")::contains)
                .findFirst()
                .filter(unused -> !Mocks.isOne(value))
                .orElse(null);
    }

    private static void mockMvc(MockExchange exchange, FactSink details) {
        LibraryObject request = exchange.result().call("getRequest");
        if (!request.isNull()) {
            LibraryObject query = request.call("getQueryString");
            details.add(
                    "request",
                    request.call("getMethod").text() + " "
                            + request.call("getRequestURI").text() + (query.isNull() ? "" : "?" + query.text()));
            Map<?, ?> parameters = request.call("getParameterMap").as(Map.class);
            if (request.call("getContentAsByteArray").value() instanceof byte[] bytes && bytes.length > 0) {
                details.add(
                        "request body",
                        Body.of(bytes, request.call("getContentType").text()));
            } else if (query.isNull() && !parameters.isEmpty()) {
                details.add("parameters", parameters);
            }
            servletResponse(exchange.result().call("getResponse"), details);
            view(exchange.result().call("getModelAndView"), details);
        }
        if (exchange.server() != null) {
            details.add("server", exception(exchange.server()));
        }
    }

    private static void servletResponse(LibraryObject response, FactSink details) {
        Map<String, Object> headers = new LinkedHashMap<>();
        for (LibraryObject name : response.call("getHeaderNames").items()) {
            headers.put(name.text(), response.call("getHeaders", name.text()).as(Object.class));
        }
        answer(response.call("getStatus"), new LibraryObject(headers), response.call("getContentAsByteArray"), details);
        details.addUnlessNull("error", response.call("getErrorMessage"));
    }

    /** A form that is shown again instead of a redirect has its errors only in the model. */
    private static void view(LibraryObject modelAndView, FactSink details) {
        details.addUnlessNull("view", modelAndView.call("getViewName"));
        if (modelAndView.call("getModel").value() instanceof Map<?, ?> model) {
            model.forEach((name, value) -> {
                if (String.valueOf(name).startsWith(BINDING)) {
                    ValidationDescribers.bindingResult(new LibraryObject(value), details);
                }
            });
        }
    }

    private static void restAssured(LibraryObject response, List<Object> values, FactSink details) {
        for (Object value : values) {
            if (value.getClass().getName().equals("io.restassured.internal.RequestSpecificationImpl")) {
                LibraryObject request = new LibraryObject(value);
                details.addLazily(
                        "request",
                        () -> request.call("getMethod").text() + " "
                                + request.call("getURI").text());
            }
        }
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (LibraryObject header : response.call("getHeaders").items()) {
            headers.computeIfAbsent(header.call("getName").text(), unused -> new ArrayList<>())
                    .add(header.call("getValue").text());
        }
        LibraryObject content = response.call("getContent");
        answer(
                response.call("getStatusCode"),
                new LibraryObject(headers),
                content.value() instanceof InputStream stream ? start(stream, response) : content,
                details);
    }

    /**
     * REST Assured leaves a body on the connection until a test asks for it. Its start is read and put back, on a thread of its own
     * since the server may never send it.
     */
    private static LibraryObject start(InputStream body, LibraryObject response) {
        FutureTask<byte[]> reading = new FutureTask<>(() -> {
            byte[] start = body.readNBytes(BothEnds.MOST_READ);
            Object content = start.length < BothEnds.MOST_READ
                    ? start
                    : new SequenceInputStream(new ByteArrayInputStream(start), body);
            response.call("setContent", content);
            return start;
        });
        Thread reader = new Thread(reading, Names.OWN_THREAD + "body");
        reader.setDaemon(true);
        try {
            if (response.call("getContentType").text().matches("(?i).*(?:event-stream|ndjson).*")) {
                return new LibraryObject(body);
            }
            reader.start();
            return new LibraryObject(reading.get(1, TimeUnit.SECONDS));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return new LibraryObject(body);
        } catch (ExecutionException | TimeoutException notSent) {
            return new LibraryObject(body);
        }
    }

    private static void answer(LibraryObject status, LibraryObject headers, LibraryObject body, FactSink details) {
        details.add("status", status.value());
        String contentType = HttpDescribers.addHeaders(headers, details);
        Object content = body.value();
        details.addLazily("body", () -> {
            if (content instanceof InputStream || content instanceof Stream<?>) {
                return "(not read: it is a stream, which could block or which the test may still need)";
            }
            return content instanceof byte[] bytes
                    ? Body.of(bytes, contentType)
                    : content == null ? "(empty)" : new InertCopy(2000).of(content);
        });
    }

    /** With its deepest cause, and with the first frame in the project. */
    private static String exception(Throwable server) {
        List<Throwable> chain = Throwables.chain(server);
        Throwable deepest = chain.get(chain.size() - 1);
        StringJoiner text = new StringJoiner("\n").add(headline(server));
        if (chain.size() > 1) {
            text.add("caused by " + headline(deepest));
        }
        Stream.of(deepest, server)
                .flatMap(each -> Stream.of(each.getStackTrace()))
                .filter(frame ->
                        frame.getLineNumber() > 0 && !frame.getClassName().startsWith("dev.galilean.internal."))
                .filter(frame -> ReflectionSupport.tryToLoadClass(frame.getClassName())
                        .toOptional()
                        .filter(Origins::isOfTheProject)
                        .isPresent())
                .findFirst()
                .ifPresent(frame -> text.add("at " + frame.getClassName() + "." + frame.getMethodName() + "("
                        + frame.getFileName() + ":" + frame.getLineNumber() + ")"));
        return text.toString();
    }

    private static String headline(Throwable thrown) {
        String message = Throwables.message(thrown);
        return Names.of(thrown.getClass()) + (message == null ? "" : ": " + message.strip());
    }
}

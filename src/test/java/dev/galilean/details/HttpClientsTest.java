package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Results;
import feign.Feign;
import feign.FeignException;
import feign.RequestLine;
import io.restassured.RestAssured;
import io.restassured.specification.RequestSpecification;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPOutputStream;
import okhttp3.ResponseBody;
import org.apache.cxf.jaxrs.impl.ResponseBuilderImpl;
import org.glassfish.jersey.client.JerseyClientBuilder;
import org.jboss.resteasy.client.jaxrs.internal.ResteasyClientBuilderImpl;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import retrofit2.HttpException;
import retrofit2.Retrofit;

/** The built-in describers on what real clients throw for a server on loopback. */
@Tag("lengthy")
class HttpClientsTest {
    private static final String JSON = "{\"error\":\"caf\u00e9 missing\",\"token\":\"t\"}";
    private static final String MASKED = "body : {\"error\":\"caf\u00e9 missing\",\"token\":\"***\"}";
    private static final CountDownLatch FINISH_SLOW_BODY = new CountDownLatch(1);

    private static HttpServer server;
    private static Client jersey;
    private static Client resteasy;

    @BeforeAll
    static void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        serve("/json", "application/json", JSON.getBytes(StandardCharsets.UTF_8));
        serve("/utf16", "text/plain; charset=UTF-16BE", "caf\u00e9".getBytes(StandardCharsets.UTF_16BE));
        serve("/latin", "text/plain", "caf\u00e9!".getBytes(StandardCharsets.ISO_8859_1));
        serve("/gzip", "application/json", gzip(JSON));
        serve("/bomb", "text/plain", gzip("x".repeat(20_000_000)));
        server.createContext("/ok", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(new byte[10_000]);
            }
        });
        server.createContext("/orders/_search", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.getResponseHeaders().add("X-Elastic-Product", "Elasticsearch");
                exchange.sendResponseHeaders(400, 0);
                exchange.getResponseBody()
                        .write(
                                "{\"error\":{\"type\":\"parsing_exception\",\"reason\":\"unknown query\",\"token\":\"t\"},\"status\":400}"
                                        .getBytes(StandardCharsets.UTF_8));
            }
        });
        serve("/empty", "text/plain", new byte[0]);
        serve("/binary", "image/png", new byte[] {(byte) 0x89, 'P', 'N', 'G', 0});
        serve("/large", "text/plain; charset=utf-8", "x".repeat(20_000_000).getBytes(StandardCharsets.UTF_8));
        server.createContext("/slow", HttpClientsTest::serveSlowly);
        server.start();
        jersey = new JerseyClientBuilder().build();
        resteasy = new ResteasyClientBuilderImpl().build();
    }

    @AfterAll
    static void stop() {
        FINISH_SLOW_BODY.countDown();
        jersey.close();
        resteasy.close();
        server.stop(0);
    }

    private static void serve(String path, String type, byte[] body) {
        server.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", type);
                exchange.getResponseHeaders().add("Set-Cookie", "session=s");
                exchange.sendResponseHeaders(400, body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    private static void serveSlowly(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(500, 0);
            exchange.getResponseBody().write('a');
            exchange.getResponseBody().flush();
            FINISH_SLOW_BODY.await();
            exchange.getResponseBody().write('b');
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    private static String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    interface FeignApi {
        @RequestLine("GET ?token=t")
        String get();
    }

    interface RetrofitApi {
        @retrofit2.http.GET
        retrofit2.Call<ResponseBody> get(@retrofit2.http.Url String url);
    }

    private static Executable call(String client, String path) {
        return switch (client) {
            case "RestClient" ->
                () -> RestClient.create().get().uri(url(path)).retrieve().toBodilessEntity();
            case "WebClient" ->
                () -> WebClient.builder()
                        .codecs(codecs -> codecs.defaultCodecs().maxInMemorySize(-1))
                        .build()
                        .get()
                        .uri(url(path))
                        .retrieve()
                        .bodyToMono(String.class)
                        .block();
            case "Feign" ->
                () -> Feign.builder().target(FeignApi.class, url(path)).get();
            case "Retrofit" ->
                () -> {
                    throw new HttpException(new Retrofit.Builder()
                            .baseUrl(url("/"))
                            .build()
                            .create(RetrofitApi.class)
                            .get(path)
                            .execute());
                };
            case "RESTEasy" -> () -> resteasy.target(url(path)).request().get(String.class);
            default -> () -> jersey.target(url(path)).request().get(String.class);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"RestClient", "WebClient", "Feign", "Retrofit", "Jersey", "RESTEasy"})
    void showsStatusHeadersAndBody(String client) {
        assertThat(Thrown.detailsOf(call(client, "/json")))
                .containsSubsequence(
                        "status : 400", "headers :", "content-type: application/json", "set-cookie: ***", MASKED);
        Map.of(
                        "/utf16",
                        "caf\u00e9",
                        "/latin",
                        "caf\u00e9!",
                        "/empty",
                        "(empty)",
                        "/binary",
                        "(binary, 5 bytes)",
                        "/large",
                        "x".repeat(1000) + "... (19998000 more characters) ..." + "x".repeat(1000))
                .forEach((path, body) -> assertThat(Thrown.detailsOf(call(client, path)))
                        .as(path)
                        .contains("body : " + body));
    }

    @Test
    void theBodyIsStillThereForTeardown() throws IOException {
        HttpException retrofit =
                (HttpException) Thrown.by(call("Retrofit", "/json")).thrown();
        assertThat(retrofit.response().errorBody().string()).isEqualTo(JSON);
        assertThat(Thrown.detailsOf(() -> {
                    throw new HttpException(retrofit.response());
                }))
                .contains("body : (empty, or already read by the test)");

        Response jaxRs =
                ((WebApplicationException) Thrown.by(call("Jersey", "/json")).thrown()).getResponse();
        assertThat((InputStream) jaxRs.getEntity()).hasBinaryContent(JSON.getBytes(StandardCharsets.UTF_8));
        assertThat(jaxRs.readEntity(String.class)).isEqualTo(JSON);

        assertThat(((WebApplicationException)
                                Thrown.by(call("RESTEasy", "/json")).thrown())
                        .getResponse()
                        .readEntity(String.class))
                .isEqualTo(JSON);
        Results feign = Thrown.by(call("Feign", "/json"));
        assertThat(((FeignException) feign.thrown()).contentUTF8()).isEqualTo(JSON);
        assertThat(feign.details("body")).startsWith("request : GET " + url("/json?token=***"));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBodyThatIsStillStreamingIsLeftAlone() {
        try (Response response = jersey.target(url("/slow")).request().get()) {
            assertThat(Thrown.detailsOf(() -> {
                        throw new WebApplicationException(response);
                    }))
                    .startsWith("status : 500")
                    .last()
                    .asString()
                    .startsWith("body : (not read: it may be a stream");
            FINISH_SLOW_BODY.countDown();
            assertThat(response.readEntity(String.class)).isEqualTo("ab");
        }
    }

    @Test
    void aClosedOrHandMadeResponseIsDescribedToo() {
        assertThat(Thrown.detailsOf(() -> {
                    WebApplicationException thrown =
                            assertThrows(WebApplicationException.class, call("Jersey", "/json"));
                    thrown.getResponse().close();
                    throw thrown;
                }))
                .contains("body : (not read: the response is closed)");
        assertThat(Thrown.detailsOf(() -> {
                    throw new WebApplicationException(
                            Response.status(404).entity("no order").build());
                }))
                .containsExactly("status : 404", "body : no order");
        assertThat(Thrown.detailsOf(() -> {
                    throw new WebApplicationException(404);
                }))
                .containsExactly("status : 404", "body : (empty)");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return packed.toByteArray();
    }

    @Test
    void aGzipBodyIsInflatedOnlyAsFarAsItIsShown() {
        assertThat(Thrown.detailsOf(call("Feign", "/gzip"))).contains(MASKED);
        assertThat(Thrown.detailsOf(call("Feign", "/bomb")))
                .last()
                .asString()
                .matches("body : x{2000}\\.\\.\\. \\(more; \\d+ bytes of gzip\\)");
    }

    @Test
    void aBodyThatFeignDidNotKeepIsNotCalledEmpty() {
        assertThat(Thrown.detailsOf(() -> Feign.builder()
                        .decoder((response, type) -> {
                            throw new IllegalStateException("no JSON");
                        })
                        .target(FeignApi.class, url("/ok"))
                        .get()))
                .contains("status : 200", "body : (not kept by Feign)");
    }

    @Test
    void theHandMadeResponsesOfCxfAndMicronautShowTheirBodies() {
        assertThat(Thrown.detailsOf(() -> {
                    throw new WebApplicationException(
                            new ResponseBuilderImpl().status(409).entity(JSON).build());
                }))
                .containsExactly("status : 409", MASKED);
        for (Object body : List.of(JSON, JSON.getBytes(StandardCharsets.UTF_8))) {
            assertThat(Thrown.detailsOf(() -> {
                        throw new io.micronaut.http.client.exceptions.HttpClientResponseException(
                                "Bad Request",
                                io.micronaut.http.HttpResponse.badRequest(body).header("Set-Cookie", "a=b"));
                    }))
                    .containsExactly("status : 400", "headers : set-cookie: ***", MASKED);
        }
    }

    @Test
    void elasticsearchsStatusAndBodyAreShown() throws IOException {
        try (ElasticsearchClient client = ElasticsearchClient.of(config -> config.host(url("")))) {
            assertThat(Thrown.detailsOf(() -> client.search(search -> search.index("orders"), Void.class)))
                    .containsExactly(
                            "status : 400",
                            "body : {\"error\":{\"token\":\"***\",\"type\":\"parsing_exception\",\"reason\":\"unknown query\"},\"status\":400}");
        }
    }

    /** The recipe in the manual. */
    @FailureDetails
    static class WithRestAssured {
        RequestSpecification api;

        @BeforeEach
        void showResponses(Details details) {
            api = RestAssured.given().filter((request, expected, chain) -> {
                io.restassured.response.Response response = chain.next(request, expected);
                details.add("status", response.statusCode()).add("body", response.asString());
                return response;
            });
        }

        @Test
        void test() {
            api.get(url("/json")).then().statusCode(200);
        }
    }

    @Test
    void aFilterGivesRestAssuredsFailureItsResponse() {
        assertThat(Engine.run(WithRestAssured.class).details("test")).containsExactly("status : 400", MASKED);
    }

    @Test
    void springFiveThreeKeepsEverythingForAStatusThatItDoesNotKnow() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String jar : List.of("core", "web", "webflux")) {
            jars.add(Fork.otherJar("spring-" + jar + "-5.3.39").toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> headers = loader.loadClass("org.springframework.http.HttpHeaders");
            Object given = headers.getConstructor().newInstance();
            new LibraryObject(given).call("add", "Retry-After", "5");
            Throwable thrown = (Throwable)
                    loader.loadClass("org.springframework.web.reactive.function.client.WebClientResponseException")
                            .getConstructor(int.class, String.class, headers, byte[].class, Charset.class)
                            .newInstance(599, "", given, JSON.getBytes(StandardCharsets.UTF_8), null);
            assertThat(Thrown.detailsOf(() -> {
                        throw thrown;
                    }))
                    .containsExactly("status : 599", "headers : retry-after: 5", MASKED);
        }
    }
}

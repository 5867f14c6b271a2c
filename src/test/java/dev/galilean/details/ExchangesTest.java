package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.agent.ChangingLoader;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HTTP exchange among the values, and the exception behind it in the details, the summary and the file. */
class ExchangesTest {
    private static final String SERVER = """
            import static org.assertj.core.api.Assertions.assertThat;
            import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
            import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;
            import java.net.*;
            import java.net.http.*;
            import org.springframework.http.ResponseEntity;
            import org.springframework.test.web.servlet.*;
            import org.springframework.test.web.servlet.assertj.MockMvcTester;
            import org.springframework.test.web.servlet.setup.MockMvcBuilders;
            import org.springframework.web.bind.annotation.*;
            @RestController class Prices {
                @RequestMapping("/prices") String all() { throw new IllegalStateException("no rate for NO"); }
                @GetMapping("/empty") ResponseEntity<String> none() { return ResponseEntity.status(500).header("X-Shop", "MADEUP").body("try later"); }
                @ExceptionHandler(Exception.class) ResponseEntity<String> sorry() { return none(); }
            }
            class Suite {
                MockMvc web = MockMvcBuilders.standaloneSetup(new Prices()).build();
            """;
    private static final String BEHIND_ONE_STATUS = SERVER + """
                @Test void code() throws Exception { web.perform(get("/prices")).andExpect(status().isOk()); }
                @Test void body() throws Exception { web.perform(get("/prices")).andExpect(content().string("7")); }
                @Test void all() throws Exception { web.perform(get("/prices")).andExpectAll(content().string("7"), content().string("8")); }
                @Test void none() throws Exception { web.perform(get("/empty")).andExpect(content().string("7")); }
            }""";

    @TempDir
    Path folder;

    private Results run(String source, Engine engine) throws Exception {
        try (ChangingLoader loader =
                ChangingLoader.of(Files.createTempDirectory(folder, "classes"), source, Sources.Compiler.JAVAC)) {
            return loader.run(engine);
        }
    }

    @Test
    void eachClientShowsRequestStatusHeadersAndBody() throws Exception {
        String source = SERVER + """
                // shows: request : GET /prices?key=*** status : 500 | x-shop: *** | body : try later | server : IllegalStateException: no rate for NO at p.Prices.all(p.java: ; hides: MADEUP | StatusResultMatchers | web =
                @Test void mockMvc() throws Exception { web.perform(get("/prices?key=MADEUP")).andExpect(status().isOk()); }
                // shows: POST /prices | request body : {"password":"***"}
                @Test void withABody() throws Exception { web.perform(post("/prices").content("{\\"password\\":\\"MADEUP\\"}")).andExpect(status().isOk()); }
                // shows: parameters : {"name"=["Ann"]}
                @Test void form() throws Exception { web.perform(post("/prices").param("name", "Ann")).andExpect(status().isOk()); }
                // shows: result.getResponse().getStatus() = 500 | GET /empty ; hides: server
                @Test void result() throws Exception { MvcResult result = web.perform(get("/empty")).andReturn(); assertEquals(200, result.getResponse().getStatus()); }
                // shows: GET /prices | try later | no rate for NO
                @Test void tester() { assertThat(MockMvcTester.create(web).get().uri("/prices")).hasStatusOk(); }
                // shows: GET /prices | try later | no rate for NO
                @Test void testersResult() { var result = MockMvcTester.create(web).get().uri("/prices").exchange(); assertThat(result).hasStatusOk(); }
                // shows: server : ServletException: | caused by ArithmeticException: nobody handles it at p.Suite$Bare.get(
                @Test void unhandled() { assertThat(MockMvcTester.of(new Bare()).get().uri("/bare")).hasStatusOk(); }
                @RestController static class Bare { @GetMapping("/bare") String get() { throw new ArithmeticException("nobody handles it"); } }
                // shows: status : 500 | x-shop: *** | body : try later ; hides: MADEUP
                @Test void entity() { ResponseEntity<String> answer = new Prices().none(); assertEquals(200, answer.getStatusCode().value()); }
                // shows: request : GET http:// | status : 400 | content-length: | body : {"error" | "token": "***"
                @Test void ofTheJdk() throws Exception { try (PaymentService service = new PaymentService()) {
                    HttpResponse<String> answer = HttpClient.newHttpClient().send(HttpRequest.newBuilder(service.uri()).build(), HttpResponse.BodyHandlers.ofString());
                    assertEquals(200, answer.statusCode()); } }
                // shows: (not read: it is a stream
                @Test void stream() throws Exception { try (PaymentService service = new PaymentService()) {
                    var answer = HttpClient.newHttpClient().send(HttpRequest.newBuilder(service.uri()).build(), HttpResponse.BodyHandlers.ofInputStream());
                    assertEquals(200, answer.statusCode()); } }
                // shows: request : GET http:// | status : 400 | content-length: | body : {"error"
                @Test void restAssured() throws Exception { try (PaymentService service = new PaymentService()) {
                    io.restassured.RestAssured.given().accept("*/*").when().get(service.uri()).then().statusCode(200); } }
                }""";

        Shown.assertAsCommented(source, run(source, Engine.autoDetecting()));
    }

    @Test
    void theServersExceptionIsTheCauseAndAnotherOneIsRed() throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");

        assertThat(run(BEHIND_ONE_STATUS, file.engine("record")).output())
                .contains("from 2 causes", "3 x IllegalStateException: no rate for NO");
        assertThat(file.lines())
                .hasSize(5)
                .allMatch(line -> line.contains(
                        line.startsWith("none")
                                ? " server=none"
                                : " server=IllegalStateException server-message=\"no rate for NO\""));
        assertThat(run(BEHIND_ONE_STATUS, file.engine("strict")).count("aborted"))
                .isEqualTo(4);

        Results changed = run(
                BEHIND_ONE_STATUS
                        .replace("IllegalStateException(", "ArithmeticException(")
                        .replace("/empty\")).", "/prices\"))."),
                file.engine("strict"));
        assertThat(changed.count("failed")).isEqualTo(4);
        assertThat(changed.notes("code"))
                .contains("only the server's exception differs", "now    : server=ArithmeticException");
    }

    @Test
    void updateAddsTheOptionToLinesThatWereRecordedWithoutTheAgent() throws Exception {
        ListFile with = new ListFile(folder.resolve("with.txt"), "p.Suite#");
        ListFile without = new ListFile(folder.resolve("without.txt"), "p.Suite#");
        run(BEHIND_ONE_STATUS, with.engine("record"));
        try (URLClassLoader plain = Sources.compile(folder, Map.of("p", BEHIND_ONE_STATUS))) {
            without.engine("record").throughLauncher(plain.loadClass("p.Suite"));
        }
        assertThat(without.lines()).hasSize(5).noneMatch(line -> line.contains("server="));

        run(BEHIND_ONE_STATUS, without.engine("update"));

        assertThat(without.lines()).isEqualTo(with.lines());
    }

    @Test
    void withoutTheAgentTheOptionDecidesNothingAndStays() throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        run(BEHIND_ONE_STATUS, file.engine("record"));
        List<String> lines = file.exactLines();

        try (URLClassLoader plain =
                Sources.compile(folder, Map.of("p", BEHIND_ONE_STATUS.replace("for NO", "for SE")))) {
            assertThat(file.engine("update")
                            .throughLauncher(plain.loadClass("p.Suite"))
                            .count("aborted"))
                    .isEqualTo(4);
        }
        assertThat(file.exactLines()).isEqualTo(lines);
    }

    @Test
    @Tag("slow")
    void aBodyThatNeverEndsDoesNotHoldTheTestUp() throws Exception {
        String source = SERVER + """
                // shows: status : 500 | (not read
                @Test void endless() throws Exception { try (ServerSocket port = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                    var served = java.util.concurrent.CompletableFuture.supplyAsync(() -> { try { Socket socket = port.accept();
                        socket.getOutputStream().write("HTTP/1.1 500 No\\r\\nContent-Length: 99\\r\\n\\r\\nso".getBytes()); return socket; } catch (IOException e) { throw new UncheckedIOException(e); } });
                    open = served;
                    io.restassured.RestAssured.get("http://127.0.0.1:" + port.getLocalPort()).then().statusCode(200); } }
                java.util.concurrent.Future<Socket> open;
                @AfterEach void close() throws Exception { open.get().close(); }
                }""";

        Shown.assertAsCommented(source, run(source, Engine.autoDetecting()));
    }

    @Test
    void settlingWidensTheServersMessage() throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        run(BEHIND_ONE_STATUS, file.engine("record"));

        run(BEHIND_ONE_STATUS.replace("for NO", "for SE"), file.engine("settle"));

        assertThat(file.lines()).hasSize(5).anyMatch(line -> line.contains("server-message=\"no rate for *\""));
    }

    @Test
    void settlingGivesAnotherExceptionOfTheServerALineOfItsOwn() throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        run(BEHIND_ONE_STATUS, file.engine("record"));

        run(BEHIND_ONE_STATUS.replace("IllegalStateException", "ArithmeticException"), file.engine("settle"));

        assertThat(file.lines())
                .filteredOn(line -> line.startsWith("code"))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line)
                                .contains("server=IllegalStateException")
                                .doesNotContain("flaky"),
                        line -> assertThat(line).contains("server=ArithmeticException", "flaky"));
    }
}

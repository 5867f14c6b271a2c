package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A secret that no colon or equals sign ties to its key stays in as well. Each made-up one has MADEUP in it. */
class SecretsBesideTheirKeysTest {
    private static final String SUITE = """
            import static org.assertj.core.api.Assertions.assertThat;
            import static org.hamcrest.Matchers.hasEntry;
            import static org.hamcrest.Matchers.hasProperty;
            import static org.hamcrest.Matchers.is;
            import static org.mockito.Mockito.mock;
            import static org.mockito.Mockito.verify;
            import org.hamcrest.MatcherAssert;
            class Suite {
                static String secret() { return "MADE" + "UP" + System.nanoTime() + "x"; }
                public static class User { String password = secret(); public String getPassword() { return password; } }
                interface Client { void header(String name, String value); void setPassword(String text); }
                public static class Refused extends RuntimeException {
                    Refused() { super("refused"); }
                    public Map<String, List<String>> getHeaders() { return Map.of("X-Shop", List.of(secret()), "X-Tenant", List.of("acme"), "Content-Type", List.of("text/plain")); }
                    public List<String> getResponseHeaders() { return List.of("X-Shop: " + secret(), "Age: 7"); }
                    public String getSigningKey() { return secret(); }
                    public String getCacheKey() { return "cart:7"; }
                }
                @Test void entry() { assertThat(Map.of("user", "ann")).containsEntry("password", secret()); }
                @Test void otherEntry() { assertThat(Map.of("password", secret())).containsEntry("password", secret()); }
                @Test void field() { assertThat(new User()).hasFieldOrPropertyWithValue("password", secret()); }
                @Test void extracted() { assertThat(new User()).extracting("password").isEqualTo(secret()); }
                @Test void recursive() { assertThat(new User()).usingRecursiveComparison().isEqualTo(new User()); }
                @Test void property() { MatcherAssert.assertThat(new User(), hasProperty("password", is(secret()))); }
                @Test void matchedEntry() { MatcherAssert.assertThat(Map.of("token", secret()), hasEntry("token", secret())); }
                @Test void argument() { verify(mock(Client.class)).header("X-Api-Key", secret()); }
                @Test void longCall() { Client client = mock(); client.header("X-Api-Key", secret() + secret()); verify(client).header("X-Api-Key", secret()); }
                @Test void setter() { verify(mock(Client.class)).setPassword(secret()); }
                @Test void json() throws Exception { org.skyscreamer.jsonassert.JSONAssert.assertEquals(
                        "{a:[{token:" + secret() + "}],password:" + secret() + ",z:1}", "{a:[{token:" + secret() + "}],password:" + secret() + ",z:2}", true); }
                @Test void session() { fail("redirected to /home;jsessionid=" + secret()); }
                @Test void query() { fail("GET /geocode?key=" + secret() + " gave 403"); }
                @Test void headers() { throw new Refused(); }
            }""";

    @TempDir
    Path folder;

    @Test
    void noneReachesTheFileTheReportsOrTheSummaryAndTheLinesHoldForOtherValues() throws Exception {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", SUITE))) {
            Results recorded = file.engine("record")
                    .with("galilean.expected.report.json", folder.resolve("report.jsonl"))
                    .with("galilean.expected.report.markdown", folder.resolve("report.md"))
                    .throughLauncher(loader.loadClass("p.Suite"));

            for (String name : List.of("list.txt", "report.jsonl", "report.md")) {
                assertThat(Files.readAllLines(folder.resolve(name)))
                        .isNotEmpty()
                        .noneMatch(line -> line.contains("MADEUP"));
            }
            assertThat(recorded.output()).doesNotContain("MADEUP");
            assertThat(file.lines()).anyMatch(line -> line.contains("z Expected: 1 got: 2"));
            Results again = file.engine("strict").throughLauncher(loader.loadClass("p.Suite"));
            assertThat(again.count("aborted")).as(again::toString).isEqualTo(14);
        }
    }

    @Test
    void theDetailsShowOnlyHarmlessHeadersAndThoseThatAreUnmasked() throws Exception {
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", SUITE))) {
            Results results = Engine.autoDetecting()
                    .with("galilean.details.unmask", "x-tenant")
                    .throughLauncher(loader.loadClass("p.Suite"));

            assertThat(results.notes("headers"))
                    .contains("\"X-Shop\"=***", "acme", "text/plain", "Age: 7", "cart:7")
                    .doesNotContain("MADEUP");
        }
    }

    static class InTheSource {
        @Test
        void test() {
            assertEquals(1, password("MADEUP7"));
        }

        private static int password(String text) {
            return text.length();
        }
    }

    @Test
    void aLiteralBesideItsKeyIsMaskedInTheSourceLine() {
        assertThat(Engine.autoDetecting()
                        .in(Path.of("").toAbsolutePath())
                        .throughLauncher(InTheSource.class)
                        .trace("test"))
                .contains("assertEquals(1, password(\"***\"));");
    }
}

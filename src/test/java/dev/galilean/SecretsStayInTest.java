package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** No secret reaches the file, the reports, the summary or the details. Each made-up one has MADEUP in it. */
class SecretsStayInTest {
    private static final String SUITE = """
   package leaky;

   import static org.junit.jupiter.api.Assertions.*;
   import java.util.stream.Stream;
   import org.junit.jupiter.api.*;
   import org.junit.jupiter.api.extension.*;
   import org.junit.jupiter.params.*;
   import org.junit.jupiter.params.provider.*;

   class ShopTest {
       static final String RUN = System.getenv("RUN");
       static final String TAIL = "MADEUP" + RUN + "0Z".repeat(16);

       @Test void comparesAVariable() { assertEquals("none", System.getenv("STORE_PASSWORD")); }
       @Test void quotesAVariable() { fail("the gateway refused " + System.getenv("PAY_TOKEN") + " twice"); }
       @Test void endsALongLineWithAVariable() { fail("long ".repeat(59) + System.getenv("PAY_TOKEN")); }
                @Test void quotesAKey() { fail("cannot decrypt with " + System.getenv("ENCRYPTION_KEY")); }
                @Test void quotesAProperty() { fail("no login with " + System.getProperty("mail.password")); }
       @Test void clearsItsProperty() {
           System.setProperty("queue.secret", "MADEUP-queue-" + RUN);
           fail("no queue for " + System.getProperty("queue.secret"));
       }
       @AfterEach void clear() { System.clearProperty("queue.secret"); }
       @Test void hasAShape() { fail("unknown: gl" + "pat-" + TAIL); }
       @Test void hasAPath() { fail("cannot read " + System.getProperty("user.home") + "/notes.txt"); }

       static Stream<Arguments> logins() { return Stream.of(Arguments.of("ann", "MADEUP" + RUN)); }
       @ParameterizedTest @MethodSource("logins") void inTheName(String user, String password) { fail("no"); }
       @ParameterizedTest(name = "as {0}") @MethodSource("logins") void notInTheName(String user, String word) { fail("no"); }
       @ParameterizedTest(name = "as {0}") @MethodSource("logins") void inTheMessage(String user, String password) { fail("not " + password); }

       static Stream<Object> roles() { return Stream.of(Named.of("the owner", "MADEUP-role")); }
       @ParameterizedTest(name = "as {0}") @MethodSource("roles") void named(String login) { fail("no"); }

       static class Broker implements BeforeEachCallback {
           public void beforeEach(ExtensionContext context) { throw new IllegalStateException("amqp://ann:MADEUP@broker is down"); }
       }
       @Test @ExtendWith(Broker.class) void inAnExtension() {}
   }
   """;

    @TempDir
    Path folder;

    /** Prints what Galilean has added to each failure, and not the failure itself. */
    static class Main {
        public static void main(String[] unused) {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass("leaky.ShopTest"))
                                    .build(),
                            new TestExecutionListener() {
                                @Override
                                public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                                    result.getThrowable().ifPresent(thrown -> {
                                        System.out.println("outcome: "
                                                + node.getUniqueId().replaceAll(".*(method|template):(\\w+).*", "$2")
                                                + " " + result.getStatus());
                                        Stream.of(thrown.getSuppressed()).forEach(System.out::println);
                                    });
                                }
                            });
        }
    }

    /** As Maven and Gradle do: with the names of variables, and without those of parameters. */
    @BeforeEach
    void compile() throws IOException {
        Path source = Files.writeString(folder.resolve("ShopTest.java"), SUITE);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-g",
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                folder.toString(),
                                source.toString()))
                .isZero();
    }

    private Fork.Ended run(String mode, String run) {
        return new Fork()
                .lean()
                .alsoOnClassPath(folder)
                .variable("RUN", run)
                .variable("STORE_PASSWORD", "MADEUP-store-" + run)
                .variable("PAY_TOKEN", "MADEUP-pay-" + run)
                .variable("ENCRYPTION_KEY", "MADEUP-key-" + run)
                .with("mail.password", "MADEUP-mail-" + run)
                .with("user.home", "/people/madeup-name")
                .with("galilean", mode)
                .with("galilean.details.enabled", true)
                .with("galilean.expected.file", folder.resolve("known.txt"))
                .with("galilean.expected.report.json", folder.resolve("report.jsonl"))
                .with("galilean.expected.report.markdown", folder.resolve("report.md"))
                .main(Main.class);
    }

    @Test
    @Tag(Fork.TAG)
    void aRecordingShowsNoSecretAndHoldsForOtherValues() throws IOException {
        Fork.Ended recorded = run("record", "one");
        Fork.Ended replayed = run("strict", "other");
        assertThat(replayed.outcomes())
                .as(replayed.output())
                .hasSize(13)
                .filteredOn(outcome -> !outcome.endsWith("ABORTED"))
                .containsExactly("inAnExtension FAILED");
        assertThat(recorded.output()).contains("inAnExtension: IllegalStateException: amqp://***@broker");
        assertThat(Files.readString(folder.resolve("known.txt")))
                .contains("#inTheName[1] ", "#notInTheName[~\"as ann\"] ", "the gateway refused * twice");
        for (String text : List.of(
                recorded.output(),
                replayed.output(),
                Files.readString(folder.resolve("known.txt")),
                Files.readString(folder.resolve("report.jsonl")),
                Files.readString(folder.resolve("report.md")))) {
            assertThat(text).doesNotContainIgnoringCase("MADE");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void theDetailsShowNoSecret() {
        assertThat(run("off", "one").output())
                .contains(
                        "arguments : [\"ann\", ***]",
                        "arguments : [\"ann\", (not in the test's name)]",
                        "arguments : [(not in the test's name)]")
                .doesNotContain("MADE");
    }
}

package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.details.FailureDetails;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.KnownIssues;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.fields.ResetFields;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;
import org.junitpioneer.jupiter.RetryingTest;
import org.junitpioneer.jupiter.cartesian.CartesianTest;
import org.junitpioneer.jupiter.cartesian.CartesianTest.Values;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** Other people's extensions and launchers, before and after ours. Mockito and AssertJ are with the features. */
class NeighboursTest {
    static class Pioneer {
        @BeforeEach
        void setUp() {}

        @OnFailure
        void hook() {
            log("hook");
        }

        @RetryingTest(2)
        @ExpectedFailure(exceptions = IOException.class)
        void markLast() throws IOException {
            throw new IOException();
        }

        @ExpectedFailure(exceptions = IOException.class)
        @RetryingTest(2)
        void markFirst() throws IOException {
            throw new IOException();
        }

        @RetryingTest(2)
        @ExpectedFailure(exceptions = IOException.class)
        void otherLast() {
            fail("new");
        }

        @ExpectedFailure(exceptions = IOException.class)
        @RetryingTest(2)
        void otherFirst() {
            fail("new");
        }

        @RetryingTest(2)
        @ExpectedFailure
        void fixed() {}

        @RetryingTest(2)
        @ExpectedException(IOException.class)
        void thrownLast() throws IOException {
            throw new IOException();
        }

        @ExpectedException(IOException.class)
        @RetryingTest(2)
        void thrownFirst() throws IOException {
            throw new IOException();
        }

        @CartesianTest
        @ExpectedFailure(when = "isOne")
        @FailureDetails
        void cartesianLast(@Values(ints = {1, 2}) int n, @Values(strings = "a") String text) {
            fail("x");
        }

        @ExpectedFailure(when = "isOne")
        @FailureDetails
        @CartesianTest
        void cartesianFirst(@Values(ints = {1, 2}) int n, @Values(strings = "a") String text) {
            fail("x");
        }

        boolean isOne(int n) {
            return n == 1;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pioneersTemplatesEndTheSameInEitherOrder(boolean autoDetected) {
        Results results = (autoDetected ? Engine.autoDetecting() : Engine.plain()).execute(Pioneer.class);
        assertThat(results.outcomes())
                .filteredOn(outcome -> outcome.startsWith("mark"))
                .hasSizeGreaterThan(2)
                .allMatch(outcome -> outcome.endsWith("aborted"));
        assertThat(results.outcomes())
                .contains(
                        "otherFirst[2] failed",
                        "otherLast[2] failed",
                        "fixed[1] failed",
                        "thrownFirst[1] passed",
                        "thrownLast[1] passed",
                        "cartesianFirst[1] aborted",
                        "cartesianLast[1] aborted");
        assertThat(List.of(results.details("cartesianFirst[2]"), results.details("cartesianLast[2]")))
                .containsOnly(List.of("arguments : [2, \"a\"]"));
        assertThat(results.calls())
                .as("a hook for each failure, and none for an attempt that is retried")
                .hasSize(autoDetected ? 4 : 0);
    }

    static class Pool implements AutoCloseable {
        boolean open = true;

        @Override
        public void close() {
            open = false;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        Pool pool() {
            return new Pool();
        }
    }

    @ContextConfiguration(classes = Beans.class)
    @TestInstance(Lifecycle.PER_CLASS)
    abstract static class WithSpring {
        static final List<WithSpring> HELD = new ArrayList<>();

        @Autowired
        Pool pool;

        int counter;

        @BeforeAll
        void hold() {
            HELD.add(this);
        }

        @AfterAll
        void stop() {
            log("afterAll " + pool.open);
        }

        void step(@Autowired Pool injected) {
            log("step " + (injected == pool));
        }

        @Test
        @DirtiesContext
        @ExpectedFailure
        void a() {
            counter++;
            fail("x");
        }

        @RepeatedTest(2)
        @WithSetup("step")
        void b() {
            log(pool.open + " " + counter++);
        }
    }

    @ExtendWith(SpringExtension.class)
    @Galilean
    @ResetFields
    @ReleaseFields
    static class AfterSpring extends WithSpring {}

    @Galilean
    @ResetFields
    @ReleaseFields
    @ExtendWith(SpringExtension.class)
    static class BeforeSpring extends WithSpring {}

    @ParameterizedTest
    @ValueSource(classes = {AfterSpring.class, BeforeSpring.class})
    void springKeepsItsBeansAndResolvesParametersOfSteps(Class<?> fixture) {
        assumeTrue(JUnitLine.version().startsWith("6."), "Spring 7 needs JUnit 6");
        WithSpring.HELD.clear();
        run(fixture)
                .assertOutcomes("a aborted", "b[1] passed", "b[2] passed")
                .assertCalls("step true", "true 0", "step true", "true 0", "afterAll true");
        assertThat(WithSpring.HELD.get(0).pool).isNull();
    }

    static class Member {
        @Test
        @ExpectedFailure("known")
        void known() {
            fail("x");
        }

        @Test
        void described() throws SQLException {
            throw new SQLException("x", "42");
        }
    }

    @Suite
    @SelectClasses(Member.class)
    @ConfigurationParameter(key = "junit.jupiter.extensions.autodetection.enabled", value = "true")
    static class AllTests {}

    @Test
    void aSuiteHasItsOwnSettingsAndTheSummary() {
        Results results = launch(AllTests.class).assertOutcomes("known aborted", "described failed");
        assertThat(results.details("described")).containsExactly("SQL state : 42");
        assertThat(results.output())
                .containsOnlyOnce("Galilean: 1 expected failure")
                .contains(Member.class.getName() + "#known");
    }

    @Test
    @Tag(Fork.TAG)
    void theConsoleLauncherShowsReasonsDetailsAndTheSummary() throws ClassNotFoundException {
        Fork.Ended console = new Fork()
                .autoDetecting()
                .main(
                        Class.forName("org.junit.platform.console.ConsoleLauncher"),
                        "execute",
                        "--disable-ansi-colors",
                        "--select-class",
                        Member.class.getName());
        assertThat(console.exitCode()).isOne();
        assertThat(console.output())
                .contains("Expected failure: known", "SQL state : 42", "1 tests aborted")
                .containsOnlyOnce("Galilean: 1 expected failure");
    }

    static class Alone {
        @Test
        @ExpectedFailure
        void known() {
            fail("x");
        }

        @Test
        @ExpectedException(IOException.class)
        @FailureDetails(inMessage = true)
        void thrown() throws IOException {
            throw new IOException();
        }

        @Test
        @FailureDetails
        void failing() {
            throw new NullPointerException();
        }
    }

    @Test
    @Tag(Fork.TAG)
    void nothingButJUnitIsNeeded() {
        assertThat(CodecSuite.current()
                        .classPath(entries -> entries.filter(entry -> !entry.contains("assertj")))
                        .autoDetecting()
                        .suite(Alone.class)
                        .outcomes())
                .containsExactly("failing failed", "known aborted", "thrown passed");
    }

    static class FailingResource implements BeforeEachCallback {
        @SuppressWarnings("deprecation")
        private static final class Resource implements ExtensionContext.Store.CloseableResource, AutoCloseable {
            @Override
            public void close() {
                throw new AssertionError("in closing");
            }
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("resource", new Resource());
        }
    }

    @ExtendWith({FailingResource.class, ExpectedFailureExtension.class})
    static class Closing {
        @Test
        @ExpectedFailure
        void annotated() {}

        @Test
        void inABlock(KnownIssues known) {
            known.expectFailure("fixed", () -> {});
        }

        @Test
        void listed() {}
    }

    @Test
    void aFailureInClosingComesBeforeAnUnexpectedPass(@TempDir Path folder) {
        Results results = run(Closing.class);
        assertThat(results.thrown("annotated")).hasMessage("in closing");
        assertThat(results.thrown("inABlock")).hasMessage("in closing");
        ListFile file = new ListFile(folder, NeighboursTest.class);
        file.write("Closing#listed");
        assertThat(file.withoutExtension("strict").execute(Closing.class).thrown("listed"))
                .hasMessage("in closing");
    }
}

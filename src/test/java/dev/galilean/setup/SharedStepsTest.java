package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.Phase;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedStepsTest {
    /** Logs its start and its end. */
    static class Resource implements AutoCloseable {
        final String name;

        Resource(String name) {
            this.name = name;
            log("start " + name);
        }

        @Override
        public void close() throws IOException {
            log("close " + name);
        }
    }

    static final class Database extends Resource {
        Database(String name) {
            super(name);
        }
    }

    static final class Server extends Resource {
        Server(String name) {
            super(name);
        }
    }

    abstract static class Steps {
        @OncePer(Scope.RUN)
        static Database database() {
            return new Database("database");
        }

        @OncePer(Scope.CLASS)
        static Server server(@FromSetup Database database) {
            return new Server("server on " + database.name);
        }
    }

    static class First extends Steps {
        @BeforeEach
        void before(@FromSetup Optional<Server> server) {
            log("before " + server.isPresent());
        }

        @AfterAll
        static void afterAll() {
            log("after all");
        }

        @Test
        void a() {}

        @Test
        @WithSetup({"server", "database"})
        void b(@FromSetup Server server) {
            log("b " + server.name);
        }

        @Nested
        class Inner {
            @Test
            @WithSetup({"database", "server"})
            void c() {}
        }
    }

    @WithSetup({"database", "server"})
    static class Second extends Steps {
        @Test
        void d() {}
    }

    @Test
    void startsForTheFirstTestThatNamesItAndClosesWhenItsScopeEnds() {
        String[] calls = {
            "before false",
            "start database",
            "start server on database",
            "before true",
            "b server on database",
            "before true",
            "after all",
            "close server on database",
            "start server on database",
            "close server on database",
            "close database"
        };

        Engine.run(First.class, Second.class).assertCalls(calls);
        assertThat(Engine.launch(First.class, Second.class).assertCalls(calls).output())
                .isEmpty();
    }

    @Test
    void aRunIsTheLaunchersSessionHoweverOftenTheEngineIsExecuted() {
        assertThat(Engine.plain()
                        .selecting(selectClass(Second.class), selectClass(Second.class))
                        .calls())
                .containsExactly(
                        "start database",
                        "start server on database",
                        "close server on database",
                        "start server on database",
                        "close server on database",
                        "close database");
    }

    static class NoneNamesIt extends Steps {
        @Test
        void plain() {}

        @Test
        @Disabled
        @WithSetup("database")
        void disabled() {}
    }

    @Test
    void startsNothingAndWarnsOfNothingIfNoTestNamesIt() {
        assertThat(Engine.launch(NoneNamesIt.class).assertCalls().output()).isEmpty();
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    @WithSetup({"database", "server"})
    static class EveryKind extends Steps {
        @Parameter
        int number;

        @RepeatedTest(2)
        void repeated(@FromSetup Server server) {}

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void cases(int row, @FromSetup Server server) {}

        @TestFactory
        Stream<DynamicTest> factory(@FromSetup Server server) {
            return Stream.of(dynamicTest("dynamic", () -> {}));
        }
    }

    @Test
    void servesEveryKindOfTestAndEveryInvocationOfAClass() {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");

        assertThat(Engine.run(EveryKind.class)
                        .assertCalls(
                                "start database",
                                "start server on database",
                                "close server on database",
                                "close database")
                        .count("passed"))
                .isEqualTo(10);
    }

    static class Concurrent {
        static final Set<Object> SEEN = ConcurrentHashMap.newKeySet();

        @OncePer(Scope.RUN)
        static Database database() {
            // A pool's worker that joins these may be handed another test meanwhile.
            IntStream.range(0, 64).parallel().forEach(i -> LockSupport.parkNanos(2_000_000));
            return new Database("database");
        }

        @OncePer(Scope.CLASS)
        static Server left(@FromSetup Database database) {
            return new Server("server");
        }

        @OncePer(Scope.CLASS)
        static Server right(@FromSetup Database database) {
            return new Server("server");
        }

        @RepeatedTest(20)
        @WithSetup({"left", "right", "database"})
        void one(@FromSetup Database database, @FromSetup("left") Server server) {
            SEEN.addAll(List.of(database, server));
        }

        @RepeatedTest(20)
        @WithSetup({"database", "right", "left"})
        void other(@FromSetup Database database, @FromSetup("right") Server server) {
            SEEN.addAll(List.of(database, server));
        }
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void concurrentTestsWaitForOneStartAndGetTheSameValue() {
        Concurrent.SEEN.clear();

        Results results = Engine.plain().parallel().throughLauncher(Concurrent.class);

        results.assertCalls(
                "start database", "start server", "start server", "close server", "close server", "close database");
        assertThat(results.count("passed")).isEqualTo(40);
        assertThat(Concurrent.SEEN).hasSize(3);
    }

    static class OnWhichThread {
        @OncePer(Scope.CLASS)
        static Thread thread() {
            return Thread.currentThread();
        }

        @Test
        @WithSetup("thread")
        void test(@FromSetup Thread starter) {
            log(starter.equals(Thread.currentThread()) + " " + (starter instanceof ForkJoinWorkerThread));
        }
    }

    @Test
    void startsOnTheTestsThreadUnlessThatIsAWorkerOfAPool() {
        Engine.run(OnWhichThread.class).assertCalls("true false");
        assertThat(Engine.plain().parallel().execute(OnWhichThread.class).calls())
                .singleElement()
                .asString()
                .endsWith(" false");
    }

    @WithSetup({"database", "broken", "later"})
    static class FailsToStart extends Steps {
        @OncePer(Scope.RUN)
        static Object broken() throws SQLException {
            log("tried");
            throw new SQLException("refused", "08001");
        }

        @OncePer(Scope.RUN)
        static Server later() {
            return new Server("later");
        }

        @BeforeEach
        void before(@FromSetup Server server) {
            log("before");
        }

        @AfterEach
        void after() {
            log("after");
        }

        @OnFailure
        void hook(Throwable failure, @FromSetup Database database) {
            log("hook " + failure.getMessage() + " " + database.name);
        }

        @Test
        void a() {
            log("body");
        }

        @Test
        @ExpectedFailure
        void b() {}

        @Test
        @ExpectedFailure(phases = Phase.SETUP, exceptions = SQLException.class)
        void c() {}
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailedStartFailsEachTestInSetupAndIsNotTriedAgain(boolean inMessage) {
        Results results = Engine.autoDetecting()
                .with("galilean.details.in-message", inMessage)
                .execute(FailsToStart.class)
                .assertOutcomes("a failed", "b failed", "c aborted")
                .assertCalls(
                        "start database", "tried", "hook refused database", "hook refused database", "close database");

        assertThat(results.thrown("a")).isNotSameAs(results.thrown("b"));
        for (String test : List.of("a", "b")) {
            assertThat(results.thrown(test))
                    .hasMessageContaining("The shared step FailsToStart.broken() failed with SQLException: refused")
                    .rootCause()
                    .isInstanceOf(SQLException.class)
                    .hasNoSuppressedExceptions();
            assertThat(results.trace(test)).contains("Setup failed in @WithSetup step FailsToStart.broken()", "08001");
        }
    }

    @ExtendWith({ConditionalSetupExtension.class, ExpectedFailureExtension.class, FailureDetailsExtension.class})
    static class SetupRegisteredFirst extends FailsToStart {}

    @Test
    void theOrderOfRegistrationDoesNotChangeAFailedStart() {
        assertThat(Engine.run(SetupRegisteredFirst.class)
                        .assertOutcomes("a failed", "b failed", "c aborted")
                        .trace("a"))
                .contains("08001");
    }

    static final class Refusing implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            throw new IllegalStateException("foreign");
        }
    }

    @ExtendWith(Refusing.class)
    static class RefusedEarlier extends Steps {
        @Test
        @WithSetup("database")
        void test() {}
    }

    @WithSetup("broken")
    static class RefusedLater {
        @OncePer(Scope.RUN)
        static void broken() {
            throw new IllegalStateException("own");
        }

        @Test
        @ExtendWith(Refusing.class)
        void test() {}
    }

    @Test
    void anotherExtensionsFailureNeitherStartsAStepNorHidesItsFailure() {
        assertThat(Engine.run(RefusedEarlier.class).assertCalls().thrown()).hasMessage("foreign");
        assertThat(Engine.run(RefusedLater.class).trace("test")).contains("foreign", "IllegalStateException: own");
    }

    @WithSetup("docker")
    static class Aborts {
        @OncePer(Scope.CLASS)
        static Server docker() {
            log("tried");
            return Assumptions.abort("no Docker");
        }

        @AfterEach
        void after(@FromSetup Server server) {
            log("after");
        }

        @RepeatedTest(2)
        void test() {
            log("body");
        }
    }

    @Test
    void anAbortedStartAbortsEachTest() {
        Results results = Engine.run(Aborts.class)
                .assertOutcomes("test[1] aborted", "test[2] aborted")
                .assertCalls("tried");

        assertThat(results.thrown("test[2]")).hasMessage("no Docker");
    }

    abstract static class Closing extends Steps {
        static AutoCloseable failing(String name) {
            return () -> {
                log("close " + name);
                throw new IOException("stuck " + name);
            };
        }

        @OncePer(Scope.CLASS)
        static AutoCloseable one() {
            return failing("one");
        }

        @OncePer(Scope.CLASS)
        static AutoCloseable two() {
            return failing("two");
        }

        @OncePer(Scope.RUN)
        static AutoCloseable ofRun() {
            return failing("run");
        }
    }

    static class ClassFailsToClose extends Closing {
        @Test
        @WithSetup({"database", "server", "one", "two"})
        void test() {}
    }

    @Test
    void aCloseThatThrowsFailsTheClassAndTheOthersAreStillClosed() {
        Results results = Engine.launch(ClassFailsToClose.class).assertOutcomes("test passed", "class failed");

        assertThat(results.calls()).endsWith("close two", "close one", "close server on database", "close database");
        assertThat(results.trace("class"))
                .contains(
                        "closing the result of @WithSetup step Closing.two()",
                        "IOException: stuck two",
                        "IOException: stuck one");
    }

    static class RunFailsToClose extends Closing {
        @Test
        @WithSetup({"database", "ofRun"})
        void test() {}
    }

    @Test
    void aCloseThatThrowsFailsTheRun() {
        assertThatThrownBy(() -> Engine.launch(RunFailsToClose.class))
                .hasMessageContaining("Closing.ofRun()")
                .hasRootCauseMessage("stuck run");
        assertThat(Engine.run(RunFailsToClose.class)
                        .assertOutcomes("test passed", "class failed")
                        .calls())
                .endsWith("close run", "close database");
    }

    static class Held {
        static final List<WeakReference<Object>> VALUES = new ArrayList<>();
        // As a listener of another extension might.
        static final List<Object> CONTEXTS = new ArrayList<>();

        @RegisterExtension
        static final BeforeEachCallback KEEPER = CONTEXTS::add;

        @OncePer(Scope.CLASS)
        static Object ofClass() {
            return watched();
        }

        @OncePer(Scope.RUN)
        static Object ofRun() {
            return watched();
        }

        static Object watched() {
            Object value = new Object();
            VALUES.add(new WeakReference<>(value));
            return value;
        }

        @Test
        @WithSetup({"ofClass", "ofRun", "watched"})
        void test() {}
    }

    @Test
    void holdsNoValueOnceItIsClosed() {
        Held.VALUES.clear();
        Engine.launch(Held.class).assertOutcomes("test passed");
        System.gc();

        assertThat(Held.VALUES).hasSize(3).allMatch(value -> value.refersTo(null));
        Held.CONTEXTS.clear();
    }

    static class Misused extends Steps {
        @OncePer(Scope.RUN)
        static String hen(@FromSetup Integer egg) {
            log("ran");
            return "";
        }

        @OncePer(Scope.RUN)
        static Integer egg(@FromSetup String hen) {
            log("ran");
            return 0;
        }

        @OncePer(Scope.RUN)
        static Object itself(@FromSetup("itself") Object self) {
            return self;
        }

        @OncePer(Scope.RUN)
        static void outlives(@FromSetup Server server) {
            log("ran");
        }

        @OncePer(Scope.RUN)
        static Database other() {
            return new Database("other");
        }

        Database own() {
            return new Database("own");
        }

        @Test
        @WithSetup({"database", "hen", "egg"})
        void cycle() {}

        @Test
        @WithSetup("itself")
        void loop() {}

        @Test
        @WithSetup({"outlives", "server", "database"})
        void longer() {}

        @Test
        @WithSetup({"own", "server"})
        void ordinary() {}

        @Test
        @WithSetup({"server", "database", "other"})
        void two() {}

        @Test
        @OncePer(Scope.RUN)
        void onTest() {}
    }

    @Test
    void refusesWhatCannotBeSharedBeforeAnythingStarts() {
        Results results = Engine.run(Misused.class).assertCalls();

        assertThat(results.thrown("cycle"))
                .hasMessageContainingAll(
                        "@FromSetup on a parameter of Misused.egg(String)", "in a cycle, hen -> egg -> hen.");
        assertThat(results.thrown("loop")).hasMessageContaining("itself -> itself");
        assertThat(results.thrown("longer"))
                .hasMessageContainingAll("server does not live as long as outlives", "@OncePer(Scope.RUN)");
        assertThat(results.thrown("ordinary"))
                .hasMessageContainingAll("own does not live as long as server", "@OncePer(Scope.CLASS)");

        assertThat(results.thrown("two")).hasMessageContaining("database and other each return such a value");
        assertThat(results.thrown("onTest"))
                .hasMessageContainingAll("@OncePer on Misused.onTest()", "no effect on a test", "a method of its own");
    }

    static class TwoSources extends Steps {
        @OncePer(Scope.RUN)
        static Database other() {
            return new Database("other");
        }

        @OncePer(Scope.RUN)
        static Database pooled(@FromSetup Database database, @FromSetup Optional<String> absent) {
            return new Database("pooled " + database.name + " " + absent);
        }

        @Test
        @WithSetup({"database", "server"})
        void a() {}

        @Test
        @WithSetup({"other", "server"})
        void b() {}

        @Test
        @WithSetup({"pooled", "other"})
        void c(@FromSetup("pooled") Database pooled) {
            log(pooled.name);
        }
    }

    @Test
    void refusesToHandATestWhatWasBuiltOnAnotherStep() {
        Results results = Engine.run(TwoSources.class).assertOutcomes("a passed", "b failed", "c passed");

        assertThat(results.thrown())
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContaining(
                        "values of Steps.database(), and this test would give it those of TwoSources.other()");
        assertThat(results.calls()).contains("pooled other Optional.empty");
    }

    static class NotStatic {
        @OncePer(Scope.RUN)
        void step() {}

        @Test
        @WithSetup("step")
        void test() {
            log("ran");
        }
    }

    static class OnLifecycleMethod {
        @OncePer(Scope.RUN)
        @BeforeAll
        static void step() {}

        @Test
        void test() {
            log("ran");
        }
    }

    static final class Elsewhere {
        private Elsewhere() {}

        @OncePer(Scope.RUN)
        static void step(@FromTest Test test) {}
    }

    static class Suspends {
        @OncePer(Scope.RUN)
        static void step(kotlin.coroutines.Continuation<Object> continuation) {}

        @Test
        @WithSetup("step")
        void test() {
            log("ran");
        }
    }

    static class TakesAnotherParameter {
        @Test
        @WithSetup("dev.galilean.setup.SharedStepsTest$Elsewhere#step")
        void test() {
            log("ran");
        }
    }

    static class OnATest {
        @Test
        @OncePer(Scope.RUN)
        void test() {
            log("ran");
        }
    }

    @Test
    void registersTheExtensionWhereJupiterLooks() {
        Engine.run(OnATest.class).assertRefused("@OncePer on OnATest.test()");
    }

    @Test
    void refusesAMethodThatCannotBeShared() {
        Engine.autoDetecting()
                .execute(NotStatic.class)
                .assertRefused("@OncePer on NotStatic.step()", "Make the method static");
        Engine.autoDetecting().execute(OnLifecycleMethod.class).assertRefused("runs whether or not a test names it");
        Engine.run(Suspends.class).assertRefused("cannot suspend", "runBlocking");
        Engine.run(TakesAnotherParameter.class)
                .assertRefused("Elsewhere.step(Test)", "Take only what a @BeforeAll method could take");
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .throughLauncher(OnLifecycleMethod.class)
                        .output())
                .contains("@OncePer on OnLifecycleMethod.");
    }
}

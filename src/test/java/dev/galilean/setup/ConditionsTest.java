package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.details.FailureDetails;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

class ConditionsTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Database {}

    @Retention(RetentionPolicy.RUNTIME)
    @Database
    @Test
    @interface DatabaseTest {}

    @Retention(RetentionPolicy.RUNTIME)
    @BeforeEach
    @OnlyFor(Database.class)
    @interface BeforeDatabaseTests {}

    @Galilean
    static class Expensive {
        @BeforeDatabaseTests
        void migrate(TestInfo test) {
            log("migrate " + test.getDisplayName());
        }

        @AfterEach
        @OnlyFor(value = Database.class, tags = " db ")
        @NotFor(tests = "*ReadOnly")
        void drop(TestInfo test) {
            log("drop " + test.getDisplayName());
        }

        @Test
        @Database
        void a() {}

        @DatabaseTest
        void bReadOnly() {}

        @Test
        @Tag("db")
        void c() {}

        @Test
        @Tag("other")
        void d() {}

        @TestFactory
        @Database
        List<DynamicTest> e() {
            return List.of(dynamicTest("1", () -> log(1)), dynamicTest("2", () -> log(2)));
        }

        @Nested
        @Database
        class Inner {
            @RepeatedTest(value = 2, name = "f{currentRepetition}")
            void f() {}
        }
    }

    @Test
    void setupAndTeardownRunOnlyForTestsWithAnAnnotationOrATag() {
        run(Expensive.class)
                .assertCalls(
                        "migrate a()",
                        "drop a()",
                        "migrate bReadOnly()",
                        "drop c()",
                        "migrate e()",
                        "1",
                        "2",
                        "drop e()",
                        "migrate f1",
                        "drop f1",
                        "migrate f2",
                        "drop f2");
    }

    @ExtendWith(ConditionalSetupExtension.class)
    static class ByNameOrMethod {
        boolean dirty;

        @BeforeEach
        @OnlyFor(tests = {"a", "nes*"})
        void named() {
            log("named");
        }

        @AfterEach
        @OnlyFor(when = "isDirty")
        @NotFor(when = "isB")
        void clean(@FromTest Optional<Throwable> failure) {
            log("clean");
        }

        @Test
        void a() {
            log("a");
        }

        @Test
        void b() {
            dirty = true;
            log("b");
        }

        @Test
        void c() {
            dirty = true;
            log("c");
        }

        private boolean isDirty() {
            log("asked");
            return dirty;
        }

        static boolean isB(TestInfo test) {
            return test.getDisplayName().equals("b()") && test.getTags().isEmpty();
        }

        @Nested
        class Inner {
            @Test
            void nested() {
                log("nested");
            }
        }
    }

    @Test
    void namesAndMethodsDecideAndNotForWins() {
        run(ByNameOrMethod.class)
                .assertCalls("named", "a", "asked", "b", "c", "asked", "clean", "named", "nested", "asked");
    }

    @Galilean
    static class ByJUnitsAnnotation {
        @BeforeEach
        @OnlyFor(TestTemplate.class)
        void setUp(TestInfo test) {
            log(test.getTestMethod().orElseThrow().getName());
        }

        @Test
        void plain() {}

        @RepeatedTest(1)
        void template() {}
    }

    @Test
    void junitsOwnComposedAnnotationsCountToo() {
        run(ByJUnitsAnnotation.class).assertCalls("template");
    }

    abstract static class Uneditable {
        @BeforeEach
        void setUp() {
            log("setUp");
        }

        @AfterEach
        void tearDown() {
            log("tearDown");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @SkipSetup("setUp")
    @interface NoBase {}

    @Retention(RetentionPolicy.RUNTIME)
    @SkipSetup("own")
    @interface NoOwn {}

    static class OneTest extends Uneditable {
        @BeforeEach
        void own() {
            log("own");
        }

        @Test
        void a() {
            log("a");
        }

        @Test
        @SkipSetup("setUp")
        @SkipTeardown("tearDown")
        void b() {
            log("b");
        }

        @Test
        @SkipSetup
        void c() {
            log("c");
        }

        @Test
        @NoBase
        @NoOwn
        @SkipTeardown
        void d() {
            log("d");
        }
    }

    @SkipSetup
    @SkipTeardown
    static class OneSubclass extends Uneditable {
        @Test
        void a() {
            log("a");
        }

        @Nested
        class Inner {
            @BeforeEach
            void inner() {
                log("inner");
            }

            @Test
            void b() {
                log("b");
            }
        }
    }

    @Test
    void aTestOrASubclassSwitchesOffTheSetupOfABaseClass() {
        run(OneTest.class).assertCalls("setUp", "own", "a", "tearDown", "own", "b", "c", "tearDown", "d");
        run(OneSubclass.class).assertCalls("a", "b");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Flavour {
        String value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Flavour("composed")
    @interface Composed {}

    abstract static class Browser {
        @BeforeEach
        void open(
                @FromTest Flavour flavour,
                @FromTest List<? extends Flavour> all,
                @FromTest Optional<Database> database) {
            log(flavour.value() + all.stream().map(Flavour::value).toList() + database.isPresent());
        }

        @AfterEach
        void close(@FromTest Optional<Throwable> failure) {
            log(failure.map(Throwable::getMessage).orElse("fine"));
        }
    }

    @Flavour("class")
    @FailureDetails(value = "wrapped", inMessage = true)
    static class Flavours extends Browser {
        @Test
        void a() {}

        @Test
        @Composed
        @Flavour("own")
        @Database
        void b() {
            fail("broken");
        }

        @Test
        @Composed
        @ExpectedFailure
        void c() {
            fail("known");
        }

        @Nested
        class Inner {
            @Test
            void d(@FromTest Flavour flavour) {
                log(flavour.value());
                assumeTrue(false);
            }
        }
    }

    @Test
    void aBaseClassGetsEachTestsAnnotationAndItsFailure() {
        run(Flavours.class)
                .assertCalls(
                        "class[class]false",
                        "fine",
                        "own[composed, own, class]true",
                        "broken",
                        "composed[composed, class]false",
                        "fine",
                        "class[class]false",
                        "class",
                        "fine");
    }

    @Galilean
    static class OnlyWhereGiven {
        @BeforeEach
        @OnlyFor(Flavour.class)
        void open(@FromTest Flavour flavour) {
            log(flavour.value());
        }

        @Test
        void a() {}

        @Test
        @Flavour("red")
        void b() {}
    }

    @Test
    void aSkippedMethodNeedsNoAnnotation() {
        run(OnlyWhereGiven.class).assertOutcomes("a passed", "b passed").assertCalls("red");
    }

    static class Unregistered {
        @BeforeEach
        @OnlyFor(tags = "db")
        void migrate() {}

        @OnFailure
        void screenshot() {}

        @Nested
        class Inner {
            @RepeatedTest(1)
            void test() {}
        }
    }

    static class PartlyRegistered {
        @BeforeEach
        @NotFor(tags = "db")
        void migrate() {}

        @Test
        @SkipSetup
        void a() {}

        @TestFactory
        DynamicTest b() {
            return dynamicTest("x", () -> {});
        }
    }

    @Galilean
    static class Unborn {
        Unborn() {
            fail("x");
        }

        @OnFailure
        void screenshot() {}

        @Test
        void test() {}
    }

    @Test
    void aClassThatTheExtensionNeverSawFailsTheRun() {
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .throughLauncher(Unregistered.class)
                        .output())
                .hasLineCount(2)
                .contains(
                        "ERROR: @OnFailure on Unregistered.screenshot()",
                        "ERROR: @OnlyFor on Unregistered.",
                        "without ConditionalSetupExtension");
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .throughLauncher(PartlyRegistered.class)
                        .output())
                .contains("@NotFor on PartlyRegistered.");
        assertThat(Engine.autoDetecting()
                        .throughLauncher(Unregistered.class, PartlyRegistered.class)
                        .output())
                .isEmpty();
        assertThat(launch(Expensive.class, Unborn.class).output()).isEmpty();
    }

    @Tag("of-class")
    static class AsksForTags {
        void step(TestInfo test) {
            log(new TreeSet<>(test.getTags()));
        }

        @Test
        @Tag("own")
        @WithSetup("step")
        void test() {}
    }

    @Test
    void aTestInfoHasTheTagsOfTheTestAndItsClass() {
        Engine.run(AsksForTags.class).assertCalls("[of-class, own]");
    }

    @Galilean
    static class AskedInTime {
        private boolean opened;

        boolean isOpen() {
            return opened;
        }

        @AfterEach
        @OnlyFor(when = "isOpen")
        void close(@FromTest Optional<Flavour> flavour) {
            log("close");
        }

        @Test
        void test() {
            opened = true;
        }
    }

    @Test
    void aConditionIsNotAskedEarlyToCheckAParameter() {
        run(AskedInTime.class).assertOutcomes("test passed").assertCalls("close");
    }

    static class Unresolvable {
        @BeforeEach
        void first(Runnable unknown) {}
    }

    static class NeverReached extends Unresolvable {
        @BeforeEach
        void second() {}

        @Test
        @SkipSetup("second")
        void test() {}
    }

    @Test
    void aMethodThatSetupNeverReachedWasNotCalledBehindOurBack() {
        assertThat(run(NeverReached.class).trace("test"))
                .contains("No ParameterResolver")
                .doesNotContain("another extension calls");
    }
}

package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Phase;
import dev.galilean.fields.ExpectCollected;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

class FromSetupTest {
    @Retention(RetentionPolicy.RUNTIME)
    @FromSetup("customer")
    @interface Customer {}

    abstract static class Steps {
        String customer() {
            return "Ada";
        }

        int order(@FromSetup String customer, TestInfo test) {
            return customer.length();
        }

        String title(@FromSetup String name) {
            return "Dr " + name;
        }

        Object undeclared() {
            return Path.of("built");
        }

        Optional<Long> optional() {
            return Optional.of(7L);
        }

        List<String> words() {
            return List.of("word");
        }

        List<Integer> numbers() {
            return List.of(1);
        }

        String nothing() {
            return null;
        }

        void action() {}

        String broken() {
            throw new IllegalStateException("broken");
        }

        String absent() {
            return Assumptions.abort();
        }
    }

    @WithSetup({"customer", "order"})
    static class Everywhere extends Steps {
        @OnFailure
        void hook(@FromSetup int order) {
            log("hook " + order);
        }

        @AfterEach
        void after(@Customer CharSequence customer, @FromSetup Optional<Integer> order) {
            log("after " + customer + " " + order);
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test(@FromSetup String customer, @FromSetup Integer order) {
            log("test " + customer + " " + order);
            fail();
        }

        @TestFactory
        Stream<DynamicTest> zFactory(@FromSetup String customer) {
            return Stream.of(1, 2).map(i -> dynamicTest("dynamic", () -> fail(customer)));
        }
    }

    @Test
    void reachesTheTestLaterStepsHooksAndTeardown() {
        assertThat(Engine.launch(Everywhere.class)
                        .assertCalls(
                                "test Ada 3",
                                "hook 3",
                                "after Ada Optional[3]",
                                "hook 3",
                                "hook 3",
                                "after Ada Optional[3]")
                        .output())
                .isEmpty();
    }

    static class Finding extends Steps {
        @Test
        @WithSetup({"customer", "title"})
        void byName(@FromSetup("customer") String name, @FromSetup("title") Object title) {
            log(name + ", " + title);
        }

        @Test
        @WithSetup({"undeclared", "action"})
        void byTheValuesType(@FromSetup Path text, @FromSetup Object only) {
            log(text);
        }

        @Test
        @WithSetup({"words", "numbers"})
        void byTypeArgument(@FromSetup List<String> words, @FromSetup List<? extends Number> numbers) {
            log(words + " " + numbers);
        }

        @Test
        @WithSetup("optional")
        void inAnOptional(@FromSetup long bare, @FromSetup Optional<Long> wrapped) {
            log(bare + " " + wrapped);
        }

        @Test
        @WithSetup("nothing")
        void none(
                @FromSetup Optional<String> isNull,
                @FromSetup Optional<Long> noType,
                @FromSetup("customer") Optional<String> noStep) {
            log(List.of(isNull, noType, noStep));
        }

        @Test
        @WithSetup("dev.galilean.setup.FromSetupTest#elsewhere")
        void qualified(
                @FromSetup("elsewhere") char shortly,
                @FromSetup("dev.galilean.setup.FromSetupTest#elsewhere") char fully) {
            log("" + shortly + fully);
        }

        @Test
        void withoutSteps(@FromSetup Optional<String> none) {
            log(none);
        }
    }

    static char elsewhere() {
        return 'e';
    }

    @Test
    void findsAValueByItsTypeOrItsStepsName() {
        assertThat(Engine.launch(Finding.class)
                        .assertCalls(
                                "Ada, Dr Ada",
                                "built",
                                "[word] [1]",
                                "7 Optional[7]",
                                "[Optional.empty, Optional.empty, Optional.empty]",
                                "ee",
                                "Optional.empty")
                        .output())
                .isEmpty();
    }

    static class Misused extends Steps {
        @Test
        @WithSetup({"customer", "words", "action"})
        void noType(@FromSetup Long value) {}

        @Test
        void noSteps(@FromSetup Long value) {}

        @Test
        @WithSetup("customer")
        void noName(@FromSetup("costumer") String value) {}

        @Test
        @WithSetup("customer")
        void otherType(@FromSetup("customer") Optional<Long> value) {}

        @Test
        @WithSetup("words")
        void otherArgument(@FromSetup("words") List<Long> value) {}

        @Test
        @WithSetup("action")
        void isVoid(@FromSetup("action") Optional<Object> value) {}

        @Test
        @WithSetup("nothing")
        void isNull(@FromSetup String value) {}

        @Test
        @WithSetup({"customer", "title"})
        void two(@FromSetup Optional<String> value) {}

        @Test
        @WithSetup({"title", "customer"})
        @ExpectedFailure(phases = Phase.SETUP)
        void early() {}

        @Test
        @WithSetup("title")
        void ownValue() {}

        @Test
        void both(@FromSetup @FromRow(0) String value) {}
    }

    @Test
    void misuseListsTheStepsAndTheirTypes() {
        Results results = Engine.run(Misused.class);

        assertThat(results.count("failed")).isEqualTo(11);
        assertThat(results.thrown("noType"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessage("""
            @FromSetup on a parameter of Misused.noType(Long): no step returns a Long.
            Name the step in @WithSetup or in this annotation, or declare the parameter as an Optional. The steps are customer (String), words (List<String>), action (void).""");
        assertThat(results.thrown("noSteps")).hasMessageContaining("There are no steps here.");
        assertThat(results.thrown("noName"))
                .hasMessageContainingAll("@FromSetup(\"costumer\")", "no such method", "Did you mean \"customer\"?");
        assertThat(results.thrown("otherType")).hasMessageContaining("customer returns no Long");
        assertThat(results.thrown("otherArgument")).hasMessageContaining("words returns no List<Long>");
        assertThat(results.thrown("isVoid")).hasMessageContaining("action returns no Object");
        assertThat(results.thrown("isNull")).hasMessageContaining("nothing has returned nothing");
        assertThat(results.thrown("two"))
                .hasMessageContainingAll("customer and title each return", "@FromSetup(\"customer\")");
        assertThat(results.thrown("early"))
                .hasMessageContainingAll("customer has not run yet", "title (String), customer (String)");
        assertThat(results.thrown("ownValue")).hasMessageContaining("no step returns a String");
        assertThat(results.thrown("both")).hasMessageContainingAll("@FromSetup and @FromRow on", "contradict");
    }

    static class BeforeTheSteps extends Steps {
        @BeforeEach
        void before(@FromSetup Optional<String> customer) {
            log("ran");
        }

        @Test
        @WithSetup("customer")
        void test() {
            log("ran");
        }
    }

    static class OutsideATest {
        @BeforeAll
        static void before(@FromSetup String customer) {
            log("ran");
        }

        @Test
        void test() {
            log("ran");
        }
    }

    @Test
    void refusesToBeAskedBeforeTheStepsRun() {
        Engine.run(BeforeTheSteps.class)
                .assertRefused("BeforeTheSteps.before(Optional)", "customer has not run yet", "@OncePer");
        Engine.run(OutsideATest.class).assertRefused("@FromSetup", "the class names no such step");
    }

    static class SetupEndsEarly extends Steps {
        @OnFailure
        void hook(@FromSetup String value) {
            log("hook");
        }

        @AfterEach
        void needsIt(@FromSetup String value) {
            log("needs it");
        }

        @AfterEach
        void canDoWithout(@FromSetup Optional<String> value, @FromSetup long earlier) {
            log(value + " " + earlier);
        }

        @Test
        @WithSetup({"optional", "broken"})
        void fails() {}

        @Test
        @WithSetup({"optional", "absent"})
        void aborts() {}

        @Test
        @WithSetup({"optional", "broken"})
        @ExpectedFailure(phases = Phase.SETUP)
        void abortsAsExpected() {}
    }

    @Test
    void leavesOutWhatNeedsAValueThatSetupDidNotGetTo() {
        Results results = Engine.run(SetupEndsEarly.class)
                .assertAsNamed(3)
                .assertCalls("Optional.empty 7", "Optional.empty 7", "Optional.empty 7");

        assertThat(results.notes("fails"))
                .contains("SetupEndsEarly.needsIt(String) did not run", "SetupEndsEarly.hook(String) did not run")
                .doesNotContain("Misuse");
    }

    static class Skipped {
        @BeforeEach
        @OnlyFor(tags = "orders")
        void before(@FromSetup int order, @FromRow(3) boolean flag) {
            log("ran");
        }

        @AfterEach
        void after(@FromSetup("none") double price) {
            log("ran");
        }

        @OnFailure
        @OnlyFor(tags = "orders")
        void hook(@FromSetup String value) {
            log("ran");
        }

        @Test
        @SkipTeardown
        void test() {}
    }

    @Test
    void aParameterOfASkippedMethodIsNoError() {
        assertThat(Engine.launch(Skipped.class)
                        .assertOutcomes("test passed")
                        .assertCalls()
                        .output())
                .isEmpty();
    }

    @Galilean
    static class Doubtful extends Steps {
        @OnFailure
        void hook(@FromSetup String value) {}

        @OnFailure
        void ofRow(@FromRow(0) String value) {}

        @Test
        @WithSetup("customer")
        void has(@FromSetup("customre") Optional<String> misspelt) {}

        @Test
        void lacks() {}
    }

    @Test
    void warnsOfAHookThatCouldNotRunAndOfAnOptionalThatIsMisspelt() {
        assertThat(Engine.launch(Doubtful.class)
                        .assertOutcomes("has passed", "lacks passed")
                        .output())
                .containsPattern("Doubtful.hook\\(String\\) takes .* cannot run for Doubtful.lacks\\(\\)\n")
                .contains("Doubtful.ofRow(String) takes", "named no step of a test. Did you mean \"customer\"?");
    }

    static class Collected {
        @ExpectCollected
        Object session;

        Object open() {
            session = new Object();
            return session;
        }

        @Test
        @WithSetup("open")
        void test() {}
    }

    @Test
    void aValueThatIsKeptForParametersIsNoLeak() {
        Engine.run(Collected.class).assertOutcomes("test passed");
    }

    static class NotYetRun {
        Path nothing() {
            return null;
        }

        void takes(@FromSetup Path path) {}

        Path later() {
            return Path.of("a");
        }

        @Test
        @WithSetup({"nothing", "takes", "later"})
        void test() {}
    }

    @Test
    void aStepThatIsStillToComeIsNamedBeforeOneThatReturnedNothing() {
        assertThat(run(NotYetRun.class).thrown()).hasMessageContaining("later has not run yet");
    }
}

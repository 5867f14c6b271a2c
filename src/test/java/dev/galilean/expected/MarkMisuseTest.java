package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.testkit.Engine;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.TestAbortedException;

class MarkMisuseTest {
    @ExpectedFailure(
            exceptions = {Throwable.class, JUnitException.class},
            phases = {Phase.SETUP, Phase.TEST, Phase.TEARDOWN})
    static class Bad {
        @Test
        @ExpectedFailure(until = "01/02/2027")
        void date() {
            log("ran");
        }

        @Test
        @ExpectedFailure(messagePattern = "(")
        void pattern() {
            log("ran");
        }

        @Test
        @ExpectedFailure(phases = {})
        void phases() {
            log("ran");
        }

        @Test
        @ExpectedFailure(exceptions = OutOfMemoryError.class)
        void memory() {
            log("ran");
        }

        @Test
        @ExpectedFailure(exceptions = TestAbortedException.class)
        void abort() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "isBrokn")
        void missing() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "no.Such#method")
        void missingClass() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "dev.galilean.expected.MarkMisuseTest$Bad#isBroken")
        void notStatic() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "number")
        void notBoolean() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "isBroken")
        void throwing() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "takesText")
        void parameters(TestReporter reporter) {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "takesText")
        void tooFew() {
            log("ran");
        }

        @Test
        @ExpectedFailure(when = "twice")
        void ambiguous() {
            log("ran");
        }

        @ParameterizedTest
        @ValueSource(strings = "a")
        @ExpectedFailure(when = "takesText", phases = Phase.SETUP)
        void early(String text) {
            log("ran");
        }

        int number() {
            return 1;
        }

        boolean isBroken() {
            throw new IllegalStateException("no config");
        }

        boolean takesText(String text) {
            return true;
        }

        boolean twice() {
            return true;
        }

        boolean twice(TestInfo test) {
            return true;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date         | @ExpectedFailure(until = "01/02/2027") on Bad.date(): not an ISO date | 2027-03-01
            pattern      | (messagePattern = "(") on Bad.pattern() | Unclosed group
            phases       | (phases = {}) on Bad.phases() | at least one
            memory       | OutOfMemoryError is never | Take it out
            abort        | TestAbortedException is never | Take it out
            missing      | no such method in Bad or its enclosing classes | Did you mean "isBroken"?
            missingClass | no.Such cannot be loaded | fully qualified
            notStatic    | Bad.isBroken() is not static | Make the method static
            notBoolean   | returns int, not boolean | Change the method
            throwing     | IllegalStateException: no config | return true or false
            parameters   | Bad.takesText(String) must take nothing | Bad.parameters(TestReporter)
            tooFew       | Bad.takesText(String) must take nothing | Bad.tooFew()
            ambiguous    | ambiguous: Bad.twice(), Bad.twice(TestInfo) | Rename
            early[1]     | not known yet in phase SETUP | take nothing or a TestInfo
            """)
    void isRefusedBeforeTheBodyAndNoMarkSwallowsIt(String test, String cause, String remedy) {
        assertThat(run(Bad.class).assertCalls().thrown(test))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll(cause, remedy)
                .hasNoSuppressedExceptions();
    }

    @ExtendWith(ExpectedFailureExtension.class)
    static class Plain {
        @Test
        void test() {
            log("ran");
        }
    }

    static class OnSetup extends Plain {
        @BeforeEach
        @ExpectedFailure
        void setUp() {}
    }

    static class InTeardown extends Plain {
        @AfterEach
        void tearDown(KnownIssues known) {}
    }

    static class InBeforeAll extends Plain {
        @BeforeAll
        static void start(KnownIssues known) {}
    }

    @Test
    void isRefusedWhereItCanHaveNoEffect() {
        run(OnSetup.class).assertRefused("@ExpectedFailure on OnSetup.setUp()", "not a test");
        run(InTeardown.class).assertRefused("KnownIssues", "InTeardown.tearDown", "phases = TEARDOWN");
        run(InBeforeAll.class).assertRefused("KnownIssues", "InBeforeAll.start", "none is running");
    }

    @Test
    void badSettingsAreRefused() {
        Engine.plain()
                .with("galilean.expected.mode", "strikt")
                .execute(Plain.class)
                .assertRefused("galilean.expected.mode=strikt", "Did you mean \"strict\"?");
        Engine.plain()
                .with("galilean.expected.summary", "no")
                .execute(Plain.class)
                .assertRefused("galilean.expected.summary=no", "true, false");
    }

    static class Repeated {
        @RepeatedTest(3)
        @ExpectedFailure
        @ExtendWith(Reader.class)
        void test() {
            fail("x");
        }
    }

    static class Reader implements AfterEachCallback {
        static final Set<DeclaredMarks> READ = Collections.newSetFromMap(new IdentityHashMap<>());

        @Override
        public void afterEach(ExtensionContext context) {
            READ.add(DeclaredMarks.of(TestScope.of(context), EngineRun.of(context)));
        }
    }

    @Test
    void marksAreReadOncePerMethod() {
        Reader.READ.clear();
        assertThat(run(Repeated.class).count("aborted")).isEqualTo(3);
        assertThat(Reader.READ).hasSize(1);
    }
}

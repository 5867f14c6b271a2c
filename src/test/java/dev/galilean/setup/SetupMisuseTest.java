package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.Galilean;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupMisuseTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Flavour {
        int value() default 0;
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Flavour(1)
    @interface One {}

    @Retention(RetentionPolicy.RUNTIME)
    @Flavour(2)
    @interface Two {}

    @interface Invisible {}

    static class OnTests {
        @BeforeEach
        void open() {}

        void givenAccount() {}

        void twice() {}

        void twice(TestInfo test) {}

        void needy(@FromTest Flavour flavour) {}

        @Test
        @WithSetup("givenAcount")
        void unknown() {
            log("ran");
        }

        @Test
        @WithSetup("twice")
        void ambiguous() {
            log("ran");
        }

        @Test
        @WithSetup({})
        void empty() {
            log("ran");
        }

        @Test
        @WithSetup("empty")
        void aTest() {
            log("ran");
        }

        @Test
        @WithSetup("needy")
        void absentForStep() {
            log("ran");
        }

        @Test
        @SkipSetup("opne")
        void skipUnknown() {
            log("ran");
        }

        @Test
        @SkipSetup("givenAccount")
        void skipOther() {
            log("ran");
        }

        @Test
        @SkipTeardown
        void skipNothing() {
            log("ran");
        }

        @Test
        @OnlyFor(tags = "x")
        void conditional() {
            log("ran");
        }

        @Test
        void unsupported(@FromTest String text) {
            log("ran");
        }

        @Test
        void unsupportedList(@FromTest List<Throwable> failures) {
            log("ran");
        }

        @Test
        void invisible(@FromTest Optional<Invisible> invisible) {
            log("ran");
        }

        @Test
        void absent(@FromTest Flavour flavour) {
            log("ran");
        }

        @Test
        @One
        @Two
        void contradictory(@FromTest Flavour flavour) {
            log("ran");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unknown         | @WithSetup("givenAcount") on OnTests.unknown(): no such method in OnTests or its enclosing classes. | Did you mean "givenAccount"?
            ambiguous       | the name is ambiguous | Rename
            empty           | it names no step | Name a method
            aTest           | is a test, not a setup step | name another
            absentForStep   | OnTests.needy(Flavour) | Optional<Flavour>
            skipUnknown     | @SkipSetup("opne") on OnTests.skipUnknown(): no such @BeforeEach method | Did you mean "open"?
            skipOther       | no such @BeforeEach method | There are: open.
            skipNothing     | there is no @AfterEach method | Remove it
            conditional     | @OnlyFor on OnTests.conditional(): it has no effect on a test | Move it
            unsupported     | cannot supply a java.lang.String | Optional<Throwable>
            unsupportedList | cannot supply a java.util.List<java.lang.Throwable> | List<A>
            invisible       | @Invisible cannot be seen at run time | RetentionPolicy.RUNTIME
            absent          | neither OnTests.absent(Flavour) nor its classes have @Flavour | Add it
            contradictory   | it contradicts @Flavour in @Two | Keep only one
            """)
    void onATestIsRefusedBeforeItsBody(String test, String cause, String remedy) {
        assertThat(run(OnTests.class).assertCalls().thrown(test))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll(cause, remedy);
    }

    @Galilean
    abstract static class Base {
        @Test
        void checksOut() {
            log("ran");
        }
    }

    static class NoCondition extends Base {
        @BeforeEach
        @OnlyFor
        void open() {}
    }

    static class NoLifecycle extends Base {
        @NotFor(tags = "x")
        void open() {}
    }

    static class OnBeforeAll extends Base {
        @BeforeAll
        @OnlyFor(tags = "x")
        static void open() {}
    }

    static class NotRetained extends Base {
        @AfterEach
        @NotFor(Invisible.class)
        void open() {}
    }

    static class NoSuchTest extends Base {
        @BeforeEach
        @OnlyFor(tests = "checkOut")
        void open() {}
    }

    static class TagExpression extends Base {
        @BeforeEach
        @OnlyFor(tags = "a|b")
        void open() {}
    }

    static class WhenWithArguments extends Base {
        @BeforeEach
        @OnlyFor(when = "is")
        void open() {}

        boolean is(int n) {
            return true;
        }
    }

    static class StepOnSetup extends Base {
        @BeforeEach
        @WithSetup("open")
        void open() {}
    }

    static class NarrowHook extends Base {
        @OnFailure
        void hook(AssertionError failure) {}
    }

    static class HookAndTeardown extends Base {
        @OnFailure
        @AfterEach
        void hook() {}
    }

    static class AbsentInTeardown extends Base {
        @AfterEach
        void close(@FromTest Flavour flavour) {}
    }

    static class InBeforeAll extends Base {
        @BeforeAll
        static void open(@FromTest Flavour flavour) {}
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NoCondition       | @OnlyFor on NoCondition.open(): it has no condition
            NoLifecycle       | @NotFor on NoLifecycle.open(): this method does not run around each test
            OnBeforeAll       | does not run around each test
            NotRetained       | @Invisible cannot be seen at run time
            NoSuchTest        | Did you mean "checksOut"?
            TagExpression     | no test can have such a tag
            WhenWithArguments | must take nothing or a TestInfo
            StepOnSetup       | this method is not a test
            NarrowHook        | Declare the parameter as Throwable
            HookAndTeardown   | whether or not a test has failed
            AbsentInTeardown  | nor its classes have @Flavour
            InBeforeAll       | none is running here
            """)
    void inAClassIsRefusedBeforeAnyBody(String fixture, String message) throws ClassNotFoundException {
        run(Class.forName(SetupMisuseTest.class.getName() + "$" + fixture)).assertRefused(message);
    }

    @SkipSetup
    static class NothingToSkip extends Base {}

    @SkipSetup
    static class SkipsInNested extends Base {
        @Nested
        class Inner {
            @BeforeEach
            void open() {
                log("open");
            }

            @Test
            void test() {}
        }
    }

    @Test
    void skippingAllOnAClassNeedsAMethodInItOrInANestedClass() {
        run(NothingToSkip.class).assertRefused("there is no @BeforeEach method");
        run(SkipsInNested.class)
                .assertOutcomes("checksOut passed", "Inner.test passed")
                .assertCalls("ran");
    }

    static class StepLacksAnAnnotation {
        @BeforeEach
        void setUp() {
            log("setUp");
        }

        void open(@FromTest Flavour flavour) {}

        @Test
        @WithSetup("open")
        void test() {}
    }

    @Galilean
    static class TagsWithAComma {
        @BeforeEach
        @OnlyFor(tags = "a,b")
        void setUp() {}

        @Test
        void test() {}
    }

    static class PropertyWithoutAName {
        @Test
        @ExpectedException(value = IOException.class, properties = "=x")
        void test() {}
    }

    @Test
    void misuseIsRefusedBeforeAnySetup() {
        run(StepLacksAnAnnotation.class).assertRefused("@Flavour");
        run(TagsWithAComma.class).assertRefused("no test can have such a tag");
        run(PropertyWithoutAName.class).assertRefused("has no property \"\"");
    }
}

package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Calls;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

class ResetSafetyTest {
    @ResetFields
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class HoldsMocks {
        @SuppressWarnings({"unchecked", "DoNotMock"})
        final ArrayList<String> mock = Mockito.mock(ArrayList.class);

        final List<String> spy = Mockito.spy(new ArrayList<>(List.of("tea")));

        @RepeatedTest(2)
        void test() {
            Mockito.verifyNoInteractions(mock, spy);
        }
    }

    @Test
    void callsNoMockOrSpy() {
        assertThat(Engine.run(HoldsMocks.class).count("passed")).isEqualTo(2);
    }

    static final class Key {
        boolean broken;

        @Override
        public boolean equals(Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            if (broken) {
                throw new IllegalStateException("closed");
            }
            return 1;
        }
    }

    @ResetFields
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class CannotBeRefilled {
        final List<String> first = new ArrayList<>();
        final Key key = new Key();
        final Set<Object> keys = new LinkedHashSet<>(List.of("tea", key));
        final List<String> last = new ArrayList<>();

        @Test
        void test() {
            first.add("x");
            last.add("x");
            keys.remove(key);
            keys.add("coffee");
            key.broken = true;
        }

        @AfterAll
        void after() {
            Calls.log(first + " " + keys + " " + last);
        }
    }

    @Test
    void reportsARestoreThatFailsAndLosesNothing() {
        Results results = Engine.run(CannotBeRefilled.class).assertCalls("[] [tea, coffee] []");
        assertThat(results.trace("test")).contains("@ResetFields could not restore", "CannotBeRefilled.keys", "closed");
    }

    static final class Registry {
        static final List<Object> LISTENERS = new ArrayList<>();
        static final ThreadLocal<String> USER = new ThreadLocal<>();
        static int count;

        private Registry() {}
    }

    @ResetFields(staticsOf = Registry.class)
    static class ChangesAnotherClass {
        @RepeatedTest(2)
        void test() {
            Calls.log(Registry.LISTENERS + " " + Registry.USER.get() + " " + Registry.count++);
            Registry.LISTENERS.add("x");
            Registry.USER.set("ann");
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class ChangesItPerClass extends ChangesAnotherClass {}

    @ParameterizedTest
    @ValueSource(classes = {ChangesAnotherClass.class, ChangesItPerClass.class})
    void restoresTheStaticsOfOtherClasses(Class<?> fixture) {
        Engine.run(fixture).assertCalls("[] null 0", "[] null 0");
    }

    @ResetFields(staticsOf = Registry.class)
    static class LeaksIntoIt {
        @ExpectCollected
        Object session = new Object();

        @Test
        void test() {
            Registry.LISTENERS.add(session);
        }
    }

    @Test
    void looksForLeaksBeforeThat() {
        assertThat(Engine.plain()
                        .with("galilean.fields.max-dump", "0")
                        .execute(LeaksIntoIt.class)
                        .trace("test"))
                .contains("is still reachable", "heap dumps are off");
        assertThat(Registry.LISTENERS).isEmpty();
    }

    @ResetFields(statics = true)
    @ParameterizedClass
    @ValueSource(strings = {"a", "b"})
    static class Invoked {
        static final List<String> ITEMS = new ArrayList<>();

        @Parameter
        String name;

        @BeforeAll
        static void once() {
            ITEMS.clear();
            ITEMS.add("all");
        }

        @BeforeParameterizedClassInvocation
        static void each(String name) {
            ITEMS.add(name);
        }

        @RepeatedTest(2)
        void test() {
            Calls.log(name + ITEMS);
            ITEMS.add("test");
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @ParameterizedClass
    @ValueSource(strings = {"a", "b"})
    static class InvokedPerClass extends Invoked {}

    @ParameterizedTest
    @ValueSource(classes = {Invoked.class, InvokedPerClass.class})
    void takesBackWhatAnInvocationHasAdded(Class<?> fixture) {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        Engine.run(fixture).assertCalls("a[all, a]", "a[all, a]", "b[all, b]", "b[all, b]");
    }

    @ResetFields(staticsOf = Key.class)
    static class NamesAClassWithoutStatics {
        @Test
        void test() {
            Calls.log("body");
        }
    }

    @Test
    void refusesAClassWithNothingToReset() {
        Engine.run(NamesAClassWithoutStatics.class).assertRefused("staticsOf", "no static field to reset");
    }
}

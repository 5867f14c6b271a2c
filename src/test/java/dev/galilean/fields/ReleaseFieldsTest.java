package dev.galilean.fields;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import java.io.StringWriter;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

class ReleaseFieldsTest {
    private static final List<Holder> HELD = Collections.synchronizedList(new ArrayList<>());

    /** Stands for whatever keeps a finished instance alive. */
    abstract static class Holder {
        private String inherited = "x";
        String hidden = "x";

        Holder() {
            HELD.add(this);
        }

        boolean isReleased() {
            return inherited == null && hidden == null;
        }
    }

    @BeforeEach
    void forget() {
        HELD.clear();
    }

    @ReleaseFields
    @SuppressWarnings("HidingField")
    static class Plain extends Holder {
        static String shared = "x";

        String hidden = "x";
        int number = 7;
        final List<String> fixed = new ArrayList<>();

        @Keep
        String kept = "x";

        @RegisterExtension
        BeforeEachCallback extension = context -> {};

        @BeforeEach
        void setUp(TestInfo test) {
            assertFalse(test.getDisplayName().startsWith("setup"));
        }

        @AfterEach
        void tearDown() {
            assertFalse(isReleased());
        }

        @Test
        void passes() {}

        @Test
        void fails() {
            fail("x");
        }

        @Test
        void aborts() {
            assumeTrue(false);
        }

        @Test
        @Disabled
        void disabled() {}

        @Test
        void setup() {}

        @RepeatedTest(1)
        void repeated() {}

        @TestFactory
        Stream<DynamicTest> dynamic() {
            return Stream.of("a", "b").map(name -> dynamicTest(name, () -> assertFalse(isReleased())));
        }

        @Nested
        class Inner extends Holder {
            Plain outer() {
                return Plain.this;
            }

            @Test
            void nested() {}
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void releasesAfterEveryKindOfOutcome(boolean parallel) {
        (parallel
                        ? Engine.plain().parallel()
                        : Engine.plain()
                                .with(
                                        "junit.jupiter.extensions.testinstantiation.extensioncontextscope.default",
                                        "test_method"))
                .execute(Plain.class)
                .assertOutcomes(
                        "passes passed",
                        "fails failed",
                        "aborts aborted",
                        "disabled skipped",
                        "setup failed",
                        "repeated[1] passed",
                        "dynamic[1] passed",
                        "dynamic[2] passed",
                        "Inner.nested passed");
        assertThat(HELD).hasSize(9).allMatch(Holder::isReleased);
        for (Holder holder : HELD) {
            Plain plain = holder instanceof Plain.Inner inner ? inner.outer() : (Plain) holder;
            assertThat(plain.hidden).isNull();
            assertThat(new Object[] {plain.fixed, plain.kept, plain.extension, Plain.shared})
                    .doesNotContainNull();
            assertThat(plain.number).isEqualTo(7);
        }
    }

    static class StaticBase extends Holder {
        static String ofBase = "x";
    }

    @ReleaseFields(finals = true, statics = true)
    @TestInstance(Lifecycle.PER_CLASS)
    static class Everything extends StaticBase {
        static final List<String> CONSTANT = List.of();
        static String own;

        @Keep
        static String kept = "x";

        final List<String> fixed = new ArrayList<>();

        @BeforeAll
        void start() {
            own = "x";
            Inner.ofInner = "x";
        }

        @AfterAll
        void stop() {
            log(own + isReleased() + HELD.get(1).isReleased());
        }

        @Test
        void test() {}

        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class Inner extends Holder {
            static String ofInner;

            @RepeatedTest(2)
            void test() {
                log(own + ofInner + fixed + isReleased());
            }
        }
    }

    @Test
    void aSharedInstanceAndStaticsOutliveTheNestedClasses() {
        run(Everything.class).assertCalls("xx[]false", "xx[]false", "xfalsetrue");
        assertThat(HELD).allMatch(Holder::isReleased);
        assertThat(new Object[] {((Everything) HELD.get(0)).fixed, Everything.own, Everything.Inner.ofInner})
                .containsOnlyNulls();
        assertThat(new Object[] {StaticBase.ofBase, Everything.kept, Everything.CONSTANT})
                .doesNotContainNull();
    }

    @ReleaseFields(statics = true)
    abstract static class Contract {
        @Nested
        class Inner {
            static String shared = "x";

            @Test
            void test() {
                log(shared);
            }
        }
    }

    static class First extends Contract {}

    static class Second extends Contract {}

    @Test
    void theStaticsOfAnInheritedNestedClassLastUntilTheRunEnds() {
        Contract.Inner.shared = "x";
        run(First.class, Second.class).assertCalls("x", "x");
        assertThat(Contract.Inner.shared).isNull();
    }

    static class Reading implements BeforeEachCallback, AfterEachCallback, TestInstancePreDestroyCallback {
        @SuppressWarnings("deprecation")
        record Stored(Holder holder) implements ExtensionContext.Store.CloseableResource, AutoCloseable {
            @Override
            public void close() {
                log("store " + holder.isReleased());
            }
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            context.getStore(ExtensionContext.Namespace.GLOBAL).put("x", new Stored(HELD.get(0)));
        }

        @Override
        public void afterEach(ExtensionContext context) {
            log("afterEach " + HELD.get(0).isReleased());
        }

        @Override
        public void preDestroyTestInstance(ExtensionContext context) {
            log("preDestroy " + HELD.get(0).isReleased());
        }
    }

    abstract static class Shared extends Holder {
        @AutoClose
        AutoCloseable resource = () -> log("closed");

        AutoCloseable unmanaged = () -> log("never");

        @TempDir
        Path folder;

        @Mock
        Runnable mock;

        @Test
        void test() {
            assertThat(folder).isDirectory();
            mock.run();
        }
    }

    @ExtendWith({Reading.class, MockitoExtension.class})
    @ReleaseFields
    static class OursLast extends Shared {}

    @ReleaseFields
    @ExtendWith({Reading.class, MockitoExtension.class})
    static class OursFirst extends Shared {}

    @ParameterizedTest
    @ValueSource(classes = {OursFirst.class, OursLast.class})
    void everyOtherExtensionIsDoneFirstAndNothingIsClosed(Class<?> fixture) {
        List<String> calls = run(fixture).assertOutcomes("test passed").calls();
        assertThat(calls)
                .containsExactly(
                        JUnitLine.isOldest()
                                ? new String[] {"afterEach false", "preDestroy false", "store false"}
                                : new String[] {"afterEach false", "preDestroy false", "closed", "store false"});
        assertThat(HELD)
                .singleElement()
                .matches(Holder::isReleased)
                .extracting("mock", "folder")
                .containsOnlyNulls();
    }

    static class Unannotated extends Holder {
        @Keep
        String kept = "x";

        @Test
        void test() {}
    }

    static class OfTheJdk extends ThreadLocal<String> {
        @Test
        void test() {
            log("ran");
        }
    }

    static class OfAClosedClass extends StringWriter {
        @Test
        void test() {
            log("ran");
        }
    }

    @Test
    void theSettingAppliesThePlainFormToEveryClassAndSkipsWhatItCannotOpen() {
        Engine.autoDetecting().execute(Unannotated.class);
        Engine.autoDetecting()
                .with("galilean.fields.release", " TRUE")
                .execute(Unannotated.class, OfTheJdk.class, OfAClosedClass.class)
                .assertOutcomes("Unannotated.test passed", "OfTheJdk.test passed", "OfAClosedClass.test passed");
        assertThat(HELD).extracting(Holder::isReleased).containsExactly(false, true);
        assertThat(((Unannotated) HELD.get(1)).kept).isNotNull();
    }

    @ReleaseFields
    static class AsksForAClosedClass extends OfAClosedClass {}

    @ReleaseFields(finals = true)
    record AsRecord(TestInfo info) {
        @Test
        void test() {
            log("ran");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ReleaseFields
    @Test
    @interface ReleasingTest {}

    static class OnAMethod {
        @ReleasingTest
        void test() {
            log("ran");
        }
    }

    @Test
    void misuseIsRefused() {
        run(AsksForAClosedClass.class)
                .assertRefused(
                        "@ReleaseFields on AsksForAClosedClass",
                        "cannot be opened",
                        "--add-opens java.base/java.io=ALL-UNNAMED");
        run(AsRecord.class).assertRefused("AsRecord.info belongs to a record");
        run(OnAMethod.class)
                .assertRefused("@ReleaseFields in @ReleasingTest on OnAMethod.test()", "Move it to the class");
        Engine.autoDetecting()
                .with("galilean.fields.release", "yes")
                .execute(OfTheJdk.class)
                .assertRefused("galilean.fields.release=yes");
    }

    @Test
    void aSettingThatCannotActFailsTheRun() {
        assertThat(Engine.plain()
                        .failingAtEnd()
                        .with("galilean.fields.release", true)
                        .with("galilean.fields.relase", true)
                        .throughLauncher(Unannotated.class)
                        .output())
                .contains(
                        "galilean.fields.release=true: it had no effect",
                        "galilean.fields.relase=true: there is no such setting. Did you mean \"galilean.fields.release\"?");
        assertThat(Engine.autoDetecting()
                        .with("galilean.fields.release", true)
                        .throughLauncher(Unannotated.class)
                        .output())
                .isEmpty();
    }
}

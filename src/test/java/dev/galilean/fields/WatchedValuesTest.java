package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.details.Details;
import dev.galilean.expected.KnownIssues;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which objects are watched. The chains are tested in a JVM of their own, whose heap is small. */
@Tag("lengthy")
class WatchedValuesTest {
    private static final List<Object> HELD = new ArrayList<>();

    @AfterEach
    void letGo() {
        HELD.clear();
    }

    static class NulledInTeardown {
        @ExpectCollected
        Object session = new Object();

        @Test
        void test() {
            HELD.add(session);
        }

        @AfterEach
        void after() {
            session = null;
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class OnlyTheFirstLeaks {
        @ExpectCollected
        Object session;

        @RepeatedTest(2)
        void test() {
            session = new Object();
            if (HELD.isEmpty()) {
                HELD.add(session);
            }
        }
    }

    @ResetFields
    static class OnlyTheFirstLeaksAndIsReset extends OnlyTheFirstLeaks {}

    static class InAWeakReference {
        @ExpectCollected
        WeakReference<Object> session;

        @Test
        void test() {
            HELD.add(new Object());
            session = new WeakReference<>(HELD.get(0));
        }
    }

    static class InKotlinsLazy {
        @ExpectCollected
        kotlin.Lazy<Object> session = kotlin.LazyKt.lazy(Object::new);

        @Test
        void test() {
            HELD.add(session.getValue());
        }
    }

    static class AfterAKnownBlock {
        @ExpectCollected
        Object session = new Object();

        @Test
        void test(KnownIssues known) {
            known.expectFailure("BUG-1", () -> {
                throw new AssertionError("known");
            });
            HELD.add(session);
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                NulledInTeardown.class,
                OnlyTheFirstLeaks.class,
                OnlyTheFirstLeaksAndIsReset.class,
                InAWeakReference.class,
                InKotlinsLazy.class,
                AfterAKnownBlock.class
            })
    void findsTheLeak(Class<?> fixture) {
        Results results =
                Engine.autoDetecting().with("galilean.fields.max-dump", "0").execute(fixture);
        assertThat(results.count("failed")).as("%s", results).isEqualTo(1);
        assertThat(results.toString()).contains("session: its java.lang.Object is still reachable");
    }

    static class NothingToWatch {
        @ExpectCollected
        Object never;

        @Test
        void test() {}
    }

    @Test
    void warnsOfWhatItCannotCheck() {
        assertThat(Engine.launch(NothingToWatch.class)
                        .assertOutcomes("test passed")
                        .output())
                .contains("never checked nothing");
    }

    static class HeldByDetails {
        @ExpectCollected
        Object session = new Object();

        @Test
        void test(Details details) {
            details.add("session", session);
        }
    }

    @Test
    void doesNotBlameATestForWhatItsDetailsHold() {
        Engine.autoDetecting().execute(HeldByDetails.class).assertOutcomes("test passed");
    }

    @ParameterizedTest
    @CsvSource({"galilean.fields.leaks, on", "galilean.fields.max-dump, -1", "galilean.fields.max-dump, 1g"})
    void refusesABadSetting(String key, String value) {
        assertThat(Engine.plain()
                        .with(key, value)
                        .execute(NulledInTeardown.class)
                        .toString())
                .contains(key, value)
                .doesNotContain("reachable");
    }
}

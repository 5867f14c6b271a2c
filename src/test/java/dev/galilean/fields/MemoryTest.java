package dev.galilean.fields;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.expected.KnownIssues;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MemoryTest {
    static class Leaking {
        static final List<Runnable> LISTENERS = new ArrayList<>();

        byte[] fixture = new byte[1_000_000];

        @RepeatedTest(1000)
        void test() {
            LISTENERS.add(() -> fixture[0]++);
        }
    }

    @ReleaseFields
    static class Releasing extends Leaking {}

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aSuiteThatRunsOutOfMemoryFitsWithTheAnnotation() {
        assertThat(new Fork().lean().option("-Xmx512m").suite(Leaking.class).output())
                .contains("OutOfMemoryError");
        assertThat(new Fork().lean().option("-Xmx512m").suite(Releasing.class).count("passed"))
                .isEqualTo(1000);
    }

    private static final Map<String, WeakReference<Object>> WATCHED = new ConcurrentHashMap<>();

    private static <T> T watch(String name, T object) {
        WATCHED.put(name + WATCHED.size(), new WeakReference<>(object));
        return object;
    }

    @Galilean
    @ReleaseFields
    static class Busy {
        Busy() {
            watch("instance", this);
        }

        static Stream<Object> arguments() {
            return Stream.generate(() -> watch("argument", new Object())).limit(2);
        }

        AutoCloseable step() {
            return watch("resource", new StringWriter());
        }

        @OnFailure
        void hook(Throwable failure) {}

        @ParameterizedTest
        @MethodSource("arguments")
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES, until = "2999-01-01")
        @WithSetup("step")
        void known(Object argument) {
            throw watch("known failure", new IllegalStateException());
        }

        @ParameterizedTest
        @MethodSource("arguments")
        @ExpectedFailure(exceptions = IOException.class)
        void described(Object argument, Details details) {
            details.add("value", watch("detail", new Object()));
            throw watch("failure", new IllegalStateException());
        }

        @TestFactory
        DynamicTest recorded(KnownIssues known) {
            return dynamicTest("x", () -> {
                known.expectFailure("x", () -> {
                    throw watch("block", new IllegalStateException());
                });
                throw watch("recorded", new IllegalStateException());
            });
        }

        /** The class, the engine and the session are all still running here. */
        @AfterAll
        static void look() throws InterruptedException {
            for (int i = 0; i < 10 && WATCHED.values().stream().anyMatch(reference -> reference.get() != null); i++) {
                System.gc();
                Thread.sleep(10);
            }
            WATCHED.forEach((name, reference) -> {
                if (reference.get() != null) {
                    log(name);
                }
            });
        }
    }

    @Test
    void thePackHoldsNoInstanceArgumentOrThrowableAfterATest(@TempDir Path folder) {
        WATCHED.clear();
        // The test kit would keep the throwables, so this run reports to nobody.
        assertThat(Engine.plain()
                        .with("galilean.expected.mode", "record")
                        .with("galilean.expected.file", folder.resolve("list.txt"))
                        .unobserved(Busy.class)
                        .calls())
                .isEmpty();
        assertThat(WATCHED).hasSize(19);
    }
}

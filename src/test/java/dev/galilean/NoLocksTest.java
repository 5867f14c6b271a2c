package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.WayIn;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The user's code may wait for any thread, so Galilean holds no lock while it runs. */
class NoLocksTest {
    private static void look(String where) {
        ThreadInfo own = ManagementFactory.getThreadMXBean()
                .getThreadInfo(new long[] {Thread.currentThread().getId()}, true, false)[0];
        log(where
                + Stream.of(own.getLockedMonitors())
                        .map(MonitorInfo::getLockedStackFrame)
                        .filter(Objects::nonNull)
                        .map(StackTraceElement::getClassName)
                        .filter(name -> name.startsWith("dev.galilean.") || name.startsWith("java.util."))
                        .map(name -> " under " + name)
                        .collect(joining()));
    }

    public static class Watchful extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Override
        public String getMessage() {
            look("message");
            return "x";
        }

        public int getCode() {
            look("getter");
            return 7;
        }
    }

    @Galilean
    static class Everywhere {
        boolean holds() {
            look("when");
            return true;
        }

        AutoCloseable own() {
            look("step");
            return () -> look("close");
        }

        @OncePer(Scope.CLASS)
        static AutoCloseable ofClass() {
            return () -> look("close");
        }

        @OncePer(Scope.RUN)
        static AutoCloseable ofRun() {
            return () -> look("close");
        }

        @BeforeEach
        @OnlyFor(when = "holds")
        void setUp() {}

        @OnFailure
        void hook(Details details) {
            details.addLazily("late", () -> {
                look("lazy");
                return 1;
            });
        }

        @Test
        @WithSetup({"own", "ofClass", "ofRun"})
        void fails() {
            throw new Watchful();
        }

        @Test
        @ExpectedFailure(when = "holds", message = "x")
        void marked() {
            throw new Watchful();
        }

        @Test
        void listed() {
            throw new Watchful();
        }

        @Test
        void block(KnownIssues known) {
            known.expectFailure("known", () -> {
                throw new Watchful();
            });
        }
    }

    @Test
    void noMonitorIsHeldWhileTheUsersCodeRuns(@TempDir Path folder) {
        ListFile file = new ListFile(folder, NoLocksTest.class);
        file.write("Everywhere#listed message=\"x\"");
        assertThat(Set.copyOf(WayIn.BOTH
                        .engine(file, "strict")
                        .throughLauncher(Everywhere.class)
                        .calls()))
                .containsExactlyInAnyOrder("when", "step", "close", "message", "getter", "lazy");
    }

    @Galilean
    static class Waiting {
        @Test
        void test(Details details) {
            details.addLazily(
                    "first",
                    () -> CompletableFuture.runAsync(() -> details.add("second", 2))
                            .thenApply(done -> 1)
                            .orTimeout(20, TimeUnit.SECONDS)
                            .join());
            fail("x");
        }

        @AfterEach
        void tearDown(Details details) {
            details.addLazily(
                    "third",
                    () -> CompletableFuture.runAsync(() -> details.add("fourth", 4))
                            .thenApply(done -> 3)
                            .orTimeout(20, TimeUnit.SECONDS)
                            .join());
        }
    }

    @Test
    void aLazyDetailMayWaitForAThreadThatAddsOne() {
        assertThat(Engine.run(Waiting.class).details("test"))
                .containsExactly("first : 1", "second : 2", "third : 3", "fourth : 4");
    }
}

package dev.galilean.isolation.polluters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Messages;
import dev.galilean.internal.session.OpenSessions;
import dev.galilean.isolation.watch.TestNode;
import dev.galilean.testkit.Fork;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherFactory;

/** The search starts real JVMs here, but by its clock each of them takes minutes. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class SearchTimeTest {
    static class Broken {
        @RepeatedTest(7)
        void test() {
            fail();
        }
    }

    private static List<String> printed(int minutesOfRun, int minutesOfJvm) {
        ByteArrayOutputStream console = new ByteArrayOutputStream();
        NewJvms jvms = new NewJvms(new Settings(key -> Optional.empty()), Set.of());
        FirstRun first = new FirstRun();
        try (LauncherSession session = LauncherFactory.openSession()) {
            Messages messages = OpenSessions.of(session).messages();
            messages.printTo(new PrintStream(console, true, UTF_8));

            for (int i = 1; i <= 7; i++) {
                String id = "[engine:junit-jupiter]/[class:" + Broken.class.getName()
                        + "]/[test-template:test()]/[test-template-invocation:#" + i + "]";
                first.finished(
                        new TestNode(id, "test[" + i + "]", Broken.class, "test"),
                        new Reruns.Result("broken", null),
                        List.of());
            }
            new PolluterSearch(
                            first,
                            new TimedJvms(
                                    jvms,
                                    messages,
                                    () -> TimeUnit.MINUTES.toNanos((long) jvms.started() * minutesOfJvm),
                                    Duration.ofMinutes(minutesOfRun)),
                            messages)
                    .find();
        }
        return console.toString(UTF_8).lines().toList();
    }

    @Test
    void afterAShortRunItStopsAtTenMinutesAndSaysWhatIsLeft() {
        assertThat(printed(0, 6))
                .containsExactly(
                        "Galilean is running test[1] again (1 of 7)",
                        "Galilean is running test[2] again (2 of 7)",
                        "Galilean: no test was shown to break a later one",
                        "  1 test also fails alone",
                        "  6 tests are left, as the time is up",
                        "      test[2]",
                        "      test[3]",
                        "      test[4]",
                        "      test[5]",
                        "      test[6]",
                        "  This took 2 new JVMs");
    }

    @Test
    @Tag(Fork.RELEASE)
    void afterALongRunItTakesTenTimesAsLongAndSaysHowFarItIs() {
        assertThat(printed(3, 6))
                .containsSubsequence(
                        "Galilean is running test[5] again (5 of 7)",
                        "Galilean has started 4 JVMs, and goes on for 6 minutes at most",
                        "  5 tests also fail alone",
                        "  2 tests are left, as the time is up",
                        "      test[6]",
                        "      test[7]",
                        "  This took 6 new JVMs");
    }
}

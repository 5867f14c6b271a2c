package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** An engine or a launcher that a test starts is a run of its own, and leaves no trace in the one around it. */
class InnerRunsTest {
    private static volatile boolean inside;

    static class Marked {
        @Test
        @ExpectedFailure(fails = Fails.SOMETIMES)
        void test() {
            assertThat(inside).isFalse();
        }
    }

    static class Starting {
        @Test
        void test() {
            runInside();
        }
    }

    private static void runInside() {
        inside = true;
        try {
            Engine.run(Marked.class).assertOutcomes("test aborted");
        } finally {
            inside = false;
        }
    }

    static class StartingInParallel {
        @Test
        void test() {
            Engine.plain().parallel().execute(Marked.class).assertOutcomes("test passed");
        }
    }

    @Test
    void aClassThatOnlyTheInnerRunHasIsNotInTheSummary() {
        for (Class<?> fixture : List.of(Starting.class, StartingInParallel.class)) {
            assertThat(Engine.launch(fixture).assertOutcomes("test passed").output())
                    .isEmpty();
        }
    }

    @Test
    void aClassThatBothRunsHaveKeepsItsResultOfTheOuterOne() {
        assertThat(Engine.launch(Marked.class, Starting.class)
                        .assertOutcomes("Marked.test passed", "Starting.test passed")
                        .output())
                .isEqualTo("Galilean: 1 test that may fail but passed\n");
    }

    @Test
    void aRunAfterThePlanIsNoPartOfTheSessionThatIsStillOpen(@TempDir Path folder) {
        Path report = folder.resolve("report.json");
        try (LauncherSession session = LauncherFactory.openSession()) {
            session.getLauncher()
                    .execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(selectClass(Marked.class))
                            .configurationParameter("galilean.expected.summary", "false")
                            .configurationParameter("galilean.expected.report.json", report.toString())
                            .build());
            runInside();
        }
        assertThat(report).content().contains("\"outcome\":\"passed\"").doesNotContain("expected-failure");
    }

    static class Red {
        @Test
        void test() {
            fail("on purpose");
        }
    }

    static class StartsALauncher {
        private static List<String> inner(Map<String, String> settings) {
            List<String> results = new ArrayList<>();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(Red.class))
                                    .configurationParameters(settings)
                                    .build(),
                            new TestExecutionListener() {
                                @Override
                                public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                                    if (node.isTest()) {
                                        results.add(result.getStatus().name());
                                    }
                                }
                            });
            return results;
        }

        @Test
        void inherits(@TempDir Path folder) throws IOException {
            assertEquals(List.of("FAILED"), inner(Map.of()));
            Path own = Files.createFile(folder.resolve("own.txt"));
            assertEquals(List.of("FAILED"), inner(Map.of("galilean.expected.file", own.toString())));
            assertEquals(
                    List.of("ABORTED"),
                    inner(Map.of("galilean.expected.file", own.toString(), "galilean.expected.mode", "record")));
            assertEquals(1, Files.readAllLines(own).size());
        }

        @Test
        void broken() {
            fail("of the outer run");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void aLauncherThatATestStartsRecordsOnlyIfItsOwnRequestSaysSo(@TempDir Path folder) {
        Path file = folder.resolve("list.txt");
        Fork.Ended run = new Fork()
                .autoDetecting()
                .with("galilean.expected.mode", "record")
                .with("galilean.expected.file", file)
                .suite(StartsALauncher.class);
        assertThat(run.outcomes()).as(run.output()).containsExactly("broken aborted", "inherits passed");
        assertThat(file).content().hasLineCount(1).contains("StartsALauncher#broken");
    }

    @Test
    void theSameHoldsWhereTheSystemPropertiesAreLiteralsSetInCode(@TempDir Path folder) {
        Path file = folder.resolve("list.txt");
        Map<String, String> settings = Map.of(
                "junit.jupiter.extensions.autodetection.enabled", "true",
                "galilean.expected.mode", "record",
                "galilean.expected.file", file.toString());
        Engine outer = Engine.plain();
        settings.forEach(outer::with);
        settings.forEach(System::setProperty);
        try {
            outer.throughLauncher(StartsALauncher.class).assertOutcomes("broken aborted", "inherits passed");
        } finally {
            settings.keySet().forEach(System::clearProperty);
        }
        assertThat(file).content().hasLineCount(1).contains("StartsALauncher#broken");
    }

    static class LeavesSettingsBehind {
        static Path file;

        @Test
        void a() {
            System.setProperty("galilean.expected.mode", "record");
            System.setProperty("galilean.expected.file", file.toString());
        }

        @Test
        void b() {
            fail("real");
        }
    }

    @Test
    void settingsThatATestLeavesBehindDoNotReachTheRunThatIsUnderWay(@TempDir Path folder) {
        LeavesSettingsBehind.file = folder.resolve("list.txt");
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(LeavesSettingsBehind.class))
                                    .configurationParameter("junit.jupiter.extensions.autodetection.enabled", "true")
                                    .configurationParameter(
                                            "junit.jupiter.testmethod.order.default",
                                            MethodOrderer.MethodName.class.getName())
                                    .build(),
                            results);
        } finally {
            System.clearProperty("galilean.expected.mode");
            System.clearProperty("galilean.expected.file");
        }
        assertThat(results.getSummary().getTestsFailedCount()).isEqualTo(1);
        assertThat(folder).isEmptyDirectory();
    }
}

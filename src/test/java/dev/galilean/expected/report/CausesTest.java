package dev.galilean.expected.report;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.expected.signature.Cause;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.text.Secrets;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.Summaries;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.ConnectException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.opentest4j.MultipleFailuresError;

/** The summary says what to fix first. */
class CausesTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, CausesTest.class);
        changed = false;
    }

    private String summary(WayIn way, String mode, Class<?>... fixtures) {
        return shortened(way.engine(file, mode).throughLauncher(fixtures).output());
    }

    private String shortened(String output) {
        return file.shortened(output).replace("CausesTest$", "").replaceAll("\\(\\w+\\.java:\\d+\\)", "");
    }

    private static boolean changed;

    static class Red {
        @RepeatedTest(10)
        void orders(RepetitionInfo info) {
            throw new IllegalStateException(
                    "order " + info.getCurrentRepetition(),
                    new ConnectException((changed ? "timeout" : "refused") + " by localhost:"
                            + (5000 + info.getCurrentRepetition())));
        }

        @Test
        void pays() throws IOException {
            throw new ConnectException((changed ? "timeout" : "refused") + " by localhost:6000");
        }

        @RepeatedTest(2)
        void rounds() {
            assertTrue(changed);
        }

        @Test
        void sums() {
            assertTrue(changed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void failuresAreGroupedByTheirDeepestCauseWhileRecordingAndAfterwards(WayIn way) {
        String causes = """
                Galilean: 14 expected failures, from 3 causes
                  11 x ConnectException: refused by localhost:{number}
                       for example at Red.orders
                   2 x AssertionFailedError: expected: <true> but was: <false>
                       at Red.rounds
                   1 x AssertionFailedError: expected: <true> but was: <false>
                       at Red.sums
                """;
        assertThat(summary(way, "record", Red.class)).startsWith(causes + "  Recorded in");
        assertThat(summary(way, "strict", Red.class)).isEqualTo(causes + "  File: list\n");
    }

    @ParameterizedTest
    @EnumSource
    void newFailuresStandApartFromChangedOnes(WayIn way) {
        summary(way, "record", Red.class);
        file.writeExactly(file.exactLines().stream()
                .filter(line -> line.contains("#orders"))
                .toList());
        changed = true;
        assertThat(summary(way, "strict", Red.class)).contains("""
                  1 new failure, from 1 cause
                    1 x ConnectException: timeout by localhost:{number}
                        at Red.pays
                  10 changed failures, from 1 cause
                    10 x ConnectException: timeout by localhost:{number}
                         for example at Red.orders
                """);
    }

    @Test
    void aReasonComesBeforeACause() {
        file.write("Red#orders -- no server", "Red#pays", "Red#rounds -- later", "Red#sums -- later");
        assertThat(summary(WayIn.AUTO_DETECTION, "strict", Red.class).lines().filter(line -> line.contains(" x ")))
                .containsExactly(
                        "  10 x no server", "   3 x later", "   1 x ConnectException: refused by localhost:{number}");
    }

    @Test
    void aTestThatPassesWhenItIsRunAgainIsNamedAndIsNoFailure() {
        file.write("Red#pays");
        assertThat(file.engine("strict")
                        .selecting(selectMethod(Once.class, "flaky"), selectMethod(Once.class, "flaky"))
                        .output())
                .startsWith("Galilean: 1 test that passed only on a retry\n")
                .contains("Once#flaky");
    }

    static class Once {
        @Test
        void flaky() {
            changed = !changed;
            assertFalse(changed);
        }
    }

    static class Unborn {
        Unborn() {
            throw new IllegalStateException(changed ? "no disk" : "no licence");
        }

        @Test
        void one() {}

        @RepeatedTest(2)
        void two() {}
    }

    @ParameterizedTest
    @EnumSource
    void aConstructorsFailureCountsForEachTest(WayIn way) {
        assertThat(summary(way, "record", Unborn.class))
                .startsWith("Galilean: 3 expected failures, from 1 cause\n  3 x IllegalStateException: no licence\n");
        changed = true;
        assertThat(summary(way, "strict", Unborn.class))
                .startsWith("Galilean: 3 new failures, from 1 cause\n  3 x IllegalStateException: no disk\n");
    }

    private String initializers(Path folder, String order) throws Exception {
        String source = """
                class Rates { static int n; static { if (n == 0) throw new IllegalStateException("rates", new IOException("no table")); } }
                class Tax { static int n = Rates.n; }
                class Cart { static int n = Tax.n; }
                class T {
                    @Test void rates() { Rates.n++; }
                    @Test void tax() { Tax.n++; }
                    @Test void taxAgain() { Tax.n++; }
                    @Test void cart() { Cart.n++; }
                    @Test void cartAgain() { try { Cart.n++; } catch (Error e) { throw new IllegalArgumentException(e); } }
                    @Test @ExpectedFailure(value = "known", exceptions = Error.class) void marked() { Tax.n++; }
                    @Test void swallows() { try { Rates.n++; } catch (Error e) { } }
                }""";
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", source))) {
            Class<?> type = loader.loadClass("p.T");
            return file.engine("record")
                    .selecting(Stream.of(order.split(" ", -1))
                            .map(name -> selectMethod(type, name))
                            .toArray(DiscoverySelector[]::new))
                    .output();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rates tax taxAgain cart cartAgain",
                "cart cartAgain tax taxAgain rates",
                "marked cart rates tax cartAgain taxAgain"
            })
    void aClassThatCouldNotBeInitializedHasTheCauseOfTheFirstFailure(String order, @TempDir Path folder)
            throws Exception {
        assertThat(initializers(folder, order)).contains("5 x IOException: no table\n");
    }

    @Test
    void ifNoTestHasReportedThatFailureTheJvmsMemoryOfItIsUsed(@TempDir Path folder) throws Exception {
        assertThat(initializers(folder, "swallows tax taxAgain cart cartAgain"))
                .contains("4 x IllegalStateException: rates\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | expected: not <null>
            true  | Expecting value to be true but was false
            true  | Expecting code to raise a throwable.
            true  | Expected java.io.IOException to be thrown, but nothing was thrown.
            true  |
            false | expected: <1> but was: <2>
            false | the cart is not empty
            """)
    void anAssertionThatSaysNothingGoesByItsPlace(boolean tied, String message) {
        assertThat(causeOf(new AssertionError(message, null)).isTiedToPlace()).isEqualTo(tied);
        assertThat(causeOf(new IllegalStateException(message)).isTiedToPlace()).isFalse();
    }

    private static Cause causeOf(Throwable thrown) {
        return Cause.of(thrown, new TestCode(List.of(CausesTest.class), null), new Secrets("", ""));
    }

    @Test
    void theFirstOfSeveralFailuresCountsAndItsSecretsAreMasked() {
        Throwable first = new IOException("GET https://ann:hunter2@shop.example.com/a.Bc from com.acme.Client");
        assertThat(new Result.Thrown(
                                "",
                                "",
                                causeOf(new MultipleFailuresError("all", List.of(first, new AssertionError("second"))))
                                        .name(),
                                "")
                        .shortCause())
                .isEqualTo("IOException: GET https://*@shop.example.com/a.Bc from Client");
    }

    static class AllDifferent {
        @TestFactory
        Stream<DynamicTest> rows() {
            return IntStream.range(0, 100_010)
                    .mapToObj(i -> DynamicTest.dynamicTest("row " + i, () -> {
                        throw new IllegalStateException(
                                i < 3
                                        ? "early"
                                        : i > 100_002
                                                ? "late"
                                                : "the order " + i
                                                        + " has no price in the table of its customer's country");
                    }));
        }

        public static void main(String[] unused) {
            LauncherFactory.create()
                    .execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(selectClass(AllDifferent.class))
                            .build());
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void aHundredThousandDifferentFailuresFitInASmallHeap(@TempDir Path folder) {
        file.write();
        assertThat(file.fork(
                                new Fork()
                                        .lean()
                                        .optimizing()
                                        .option("-XX:+UseSerialGC")
                                        .option("-Xmx256m"),
                                "strict")
                        .with("galilean.expected.report.json", folder.resolve("report.jsonl"))
                        .main(AllDifferent.class)
                        .output()
                        .lines())
                .hasSizeLessThanOrEqualTo(40)
                .containsSubsequence(
                        "Galilean: 100010 new failures, from 100002 causes",
                        "  7 x IllegalStateException: late",
                        "  3 x IllegalStateException: early");
    }

    @Test
    void aSummaryWithMuchOfEveryKindStillFitsOnAScreen() {
        Summaries summary = new Summaries();
        for (int i = 0; i < 50; i++) {
            for (Outcome kind : Outcome.values()) {
                summary.put(kind + " " + i, kind, "text " + i / 2);
            }
            summary.put("fixed" + i, Outcome.DISABLED_PASSED, "its own");
            summary.remark(Remark.Topic.DEADLINE, "line " + i);
            summary.remark(Remark.Topic.STALE_LINE, "gone " + i);
            summary.remark(Remark.Topic.NOT_RUN, "class" + i);
            summary.remark(Remark.Topic.NOT_RECORDED, "test" + i);
            summary.remark(Remark.Topic.NOT_REACHED, "test" + i);
        }
        summary.remark(Remark.Topic.FILE, "list");
        assertThat(summary.text().lines())
                .hasSizeLessThanOrEqualTo(40)
                .contains("  Fixed failures", "  Skipped", "  File: list");
    }

    static class Holding {
        static final List<WeakReference<Object>> MADE = new ArrayList<>();

        @Test
        void fails() {
            IllegalStateException thrown = new IllegalStateException("x");
            MADE.addAll(List.of(new WeakReference<>(this), new WeakReference<>(thrown)));
            throw thrown;
        }
    }

    static class Later {
        @Test
        void looks() {
            System.gc();
            Holding.MADE.forEach(each -> log(each.get()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "strict"})
    void noThrowableOrInstanceIsKept(String mode) {
        Holding.MADE.clear();
        file.write();
        file.engine(mode).unobserved(Holding.class, Later.class).assertCalls("null", "null");
    }

    @Test
    void onlyALinkageErrorOrAWrapperCanBeWhatLaterFailuresRepeat() {
        assertThat(Stream.of(new LinkageError(), new Exception(new Error()), new AssertionError("own"), null)
                        .map(Cause::mayBeRepeated))
                .containsExactly(true, true, false, false);
    }

    @Test
    void withoutAKnownPlaceTheInnermostFrameOfTheTestsClassIsShown() {
        Throwable thrown = new IOException("no table");
        thrown.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("com.acme.Rates", "load", "Rates.groovy", 7),
            new StackTraceElement(CausesTest.class.getName(), "reads", "CausesTest.groovy", 0)
        });
        assertThat(causeOf(thrown).place()).isEqualTo("CausesTest.reads(CausesTest.groovy)");
    }
}

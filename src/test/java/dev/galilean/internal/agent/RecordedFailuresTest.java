package dev.galilean.internal.agent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Sources;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How long the agent holds the values of a failure, and what it makes of its stack trace. */
class RecordedFailuresTest {
    private static final String SUITE = """
            import static org.assertj.core.api.Assertions.catchThrowable;
            class Suite {
                static Throwable kept;
                String text = "tea";
                void isEmpty(String given) { assertTrue(given.isEmpty()); }
                void quietly(Runnable check) { try { check.run(); } catch (Error e) { kept = e; } }
                void swallow() { try { isEmpty(text); } catch (Throwable e) { kept = e; } }
                void plain() {
                    isEmpty(text); }
                void alone() {
                    assertTrue(text.isEmpty()); }
                void caught() { try { isEmpty(text); } catch (AssertionError e) { kept = e; } throw new IllegalStateException(); }
                void caughtElsewhere() { quietly(this::alone); throw new IllegalStateException(); }
                void caughtAsAThrowable() { swallow(); throw new IllegalStateException(); }
                void caughtAsAGroup() { quietly(() -> assertAll(this::alone)); throw new IllegalStateException(); }
                void caughtByJUnit() { assertThrows(AssertionError.class, this::alone); throw new IllegalStateException(); }
                void caughtByAssertJ() { catchThrowable(this::alone); throw new IllegalStateException(); }
                void caughtByOurs() { org.junit.jupiter.api.function.Executable code = this::alone; assertThrows(AssertionError.class, code); throw new IllegalStateException(); }
                void caughtByTheJdk() { assertNotNull(java.util.concurrent.CompletableFuture.runAsync(this::alone, Runnable::run)); throw new IllegalStateException(); }
                Throwable handedOn() { return assertThrows(AssertionError.class, this::alone); }
                void caughtInAReturn() { handedOn(); throw new IllegalStateException(); }
                void closing() throws Exception { try (Reader in = new StringReader("")) { alone(); } }
                void atLast() { try { alone(); } finally { kept = null; } }
                void inAGroup() { assertAll(this::alone, () -> quietly(() -> { throw new Error(); }), () -> assertThrows(Error.class, () -> { throw new Error(); })); }
                void many() { assertAll(Collections.<org.junit.jupiter.api.function.Executable>nCopies(2500, this::alone)); }
                void manyCaught() { quietly(() -> assertAll(Collections.<org.junit.jupiter.api.function.Executable>nCopies(150, this::alone))); throw new IllegalStateException(); }
                void softly() { var softly = new org.assertj.core.api.SoftAssertions();
                    for (int i = 0; i < 60; i++) softly.assertThat(i).isNegative();
                    softly.assertAll(); }
                void overflows() { assertEquals(text, overflow()); }
                String overflow() { throw new StackOverflowError(); }
            }""";

    @TempDir
    Path folder;

    @BeforeEach
    @AfterEach
    void forget() {
        Recorder.forget();
    }

    private Throwable failure(String method) throws Exception {
        try (ChangingLoader loader = ChangingLoader.of(folder, SUITE, Sources.Compiler.JAVAC)) {
            return Cases.failure(loader, method);
        }
    }

    private static long holding() {
        return Recorder.failed().stream()
                .filter(each -> each.held().get() instanceof Object[] objects
                        && Arrays.asList(objects).contains("tea"))
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "plain, 2",
        "closing, 1",
        "atLast, 1",
        "inAGroup, 1",
        "caught, 0",
        "caughtElsewhere, 0",
        "caughtAsAThrowable, 0",
        "caughtAsAGroup, 0",
        "caughtByJUnit, 0",
        "caughtByAssertJ, 0",
        "caughtByOurs, 0",
        "caughtByTheJdk, 0",
        "caughtInAReturn, 0",
        "overflows, 0"
    })
    void onlyAFailureThatMayYetBeReportedHoldsItsValues(String method, int statements) throws Exception {
        failure(method);

        assertThat(holding()).isEqualTo(statements);
    }

    @Test
    void ofManyFailuresOnlyTheLatestAreKept() throws Exception {
        Throwable[] parts = failure("many").getSuppressed();

        assertThat(Recorder.failed()).hasSize(2000);
        assertThat(Cases.known(parts[0])).isEmpty();
        assertThat(Cases.known(parts[2499])).isEqualTo("text = tea; text.isEmpty() = false");
    }

    @Test
    void catchingAFailureCostsTheSameHoweverManyPartsItHas() throws Exception {
        failure("manyCaught");

        assertThat(holding()).isEqualTo(51);
    }

    @Test
    void fiftySoftFailuresHaveValues() throws Exception {
        List<Throwable> parts = ((org.opentest4j.MultipleFailuresError) failure("softly")).getFailures();

        assertThat(Stream.of(0, 49, 50).map(i -> Cases.known(parts.get(i))))
                .containsExactly("i = 0; i = 0", "i = 49; i = 49", "");
    }

    @Test
    void theEndOfATestLeavesWhatAnotherWorkerHasRecorded() throws Exception {
        Thread worker = new Thread(
                () -> Recorder.thrown(
                        new Error(), 0, 0, 1 << Statement.MOST_CAPTURES, new Object[] {"tea"}, new long[0]),
                "junit-1-worker-2");
        worker.start();
        worker.join();
        failure("alone");

        Recorder.letGo();
        assertThat(List.of(Recorder.failed().size(), (int) holding())).containsExactly(2, 1);
        Recorder.forget();
        assertThat(List.of(Recorder.failed().size(), (int) holding())).containsExactly(1, 1);
        worker.setName("a thread of the test");
        Recorder.forget();
        assertThat(Recorder.failed())
                .noneMatch(each -> worker.equals(each.thread().get()));
    }

    @Test
    void aClassThatIsLoadedAgainIsKeptOnce() {
        int first = Recorder.keep(new byte[] {1});
        int second = Recorder.keep(new byte[] {2});

        assertThat(List.of(Recorder.keep(new byte[] {2}), Recorder.keep(new byte[] {1})))
                .containsExactly(second, first);
        assertThat(Recorder.classFile(second)).containsExactly(2);
    }

    @SuppressWarnings("ArrayRecordComponent")
    record OfAnotherCopy(
            Reference<Object> failure,
            Reference<Thread> thread,
            long serial,
            int classId,
            int method,
            int state,
            List<Reference<Object>> objects,
            long[] numbers,
            AtomicReference<Object> held) {}

    @Test
    void whatAnotherCopyOfTheJarHasRecordedCanBeRead() {
        Variables own = new Variables(
                new WeakReference<>(this),
                new WeakReference<>(null),
                1,
                2,
                3,
                4,
                List.of(),
                new long[0],
                new AtomicReference<>());

        assertThat(Variables.of(new OfAnotherCopy(
                        own.failure(), own.thread(), 1, 2, 3, 4, List.of(), own.numbers(), own.held())))
                .isEqualTo(own);
        assertThat(own.mayBeOfThisTest()).isTrue();
    }

    private static StackTraceElement inJUnit(String method) {
        return new StackTraceElement("org.junit.jupiter.api.Assertions", method, null, 1);
    }

    private static String whole(Throwable thrown, StackTraceElement... trace) {
        thrown.setStackTrace(trace);
        return Stream.of(FailedStatement.wholeTrace(thrown))
                .map(frame -> frame.getMethodName()
                        + (frame.getClassName().equals("p.Suite") ? ":" + frame.getLineNumber() : ""))
                .collect(joining(" "));
    }

    @Test
    void theFramesThatJUnitHasCutOffComeBack() throws Exception {
        Throwable alone = failure("alone");
        Throwable throughAHelper = failure("plain");
        StackTraceElement ofTheTest = new StackTraceElement("p.Suite", "plain", "p.java", 10);

        assertThat(whole(alone, inJUnit("assertAll"))).isEqualTo("assertTrue alone:12 assertAll");
        assertThat(whole(throughAHelper, inJUnit("assertTimeout")))
                .isEqualTo("assertTrue isEmpty:6 plain:10 assertTimeout");
        assertThat(whole(throughAHelper, inJUnit("assertAll"), ofTheTest))
                .isEqualTo("assertTrue isEmpty:6 assertAll plain:10");
        assertThat(whole(alone, inJUnit("assertTrue"))).isEqualTo("assertTrue");
        assertThat(whole(alone, new StackTraceElement("p.Checks", "assertAll", null, 1)))
                .isEqualTo("assertAll");
        assertThat(whole(alone)).isEmpty();
        assertThat(FailedStatement.cutsTraces(
                        "assertTimeout", new AssertionError("execution exceeded timeout of 1 ms")))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"12, true", "0, true", "-1, true", "1, false", "11, false"})
    void aStatementCountsOnlyIfTheTraceDoesNotPointElsewhereInItsMethod(int line, boolean counts) throws Exception {
        Throwable thrown = failure("alone");
        thrown.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("p.Suite", "alone", "p.java", line),
            new StackTraceElement("p.Other", "alone", "p.java", 12)
        });

        assertThat(FailedStatement.of(thrown)).hasSize(counts ? 1 : 0);
    }
}

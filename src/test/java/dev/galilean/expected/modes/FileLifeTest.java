package dev.galilean.expected.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.SecondCaseOff;
import java.io.IOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junitpioneer.jupiter.RetryingTest;

/** A recorded file while its suite changes. */
class FileLifeTest {
    /** The rows of the suite: each a name, and after a colon the message with which it fails. */
    private static volatile List<String> rows;

    private static volatile String message;

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, FileLifeTest.class);
    }

    private static void check(String name) {
        String row = rows.stream()
                .filter(each -> each.split(":", -1)[0].equals(name))
                .findFirst()
                .orElseThrow();
        assumeTrue(!row.endsWith(":abort"));
        if (row.endsWith(":cancel")) {
            Engine.cancel();
        } else if (row.contains(":")) {
            fail(row.substring(row.indexOf(':') + 1));
        }
    }

    static class Rows {
        static Stream<String> names() {
            return rows.stream()
                    .map(row -> row.split(":", -1)[0])
                    .peek(name -> assertFalse(name.equals("source throws")));
        }

        @ParameterizedTest
        @MethodSource("names")
        void rate(String code) {
            check(code);
        }
    }

    static class Single {
        @Test
        void total() {
            if (message != null) {
                fail(message);
            }
        }
    }

    private Results rows(String mode, String... given) {
        rows = List.of(given);
        return file.engine(mode).throughLauncher(Rows.class);
    }

    private Results single(String mode, String given) {
        message = given;
        return file.engine(mode).throughLauncher(Single.class);
    }

    @Test
    void anotherFailureOfARecordedTestIsRedWithBothMessagesAndTheCommandThatAcceptsIt() {
        single("record", "the total is one cent off");
        single("strict", "the total is one cent off").assertOutcomes("total aborted");
        assertThat(file.shortened(single("strict", "a stranger was let in\nwith password=hunter2")
                        .assertOutcomes("total failed")
                        .notes("total")))
                .contains(
                        "listed : \"the total is one cent off\"",
                        "now    : \"a stranger was let in with password=***\"",
                        "mvn test \"-Dtest=" + getClass().getName()
                                + "*Single#total\" -Dgalilean=update \"-Dgalilean.expected.file=list\"");
        single("prune", "a stranger was let in").assertOutcomes("total failed");
        single("record", "a stranger was let in");
        assertThat(file.lines())
                .containsExactly("Single#total throws=AssertionFailedError message=\"a stranger was let in\"");
    }

    @Test
    void aLineStaysWithItsRowWhenRowsAreDeletedInsertedOrReordered() {
        rows("record", "EUR", "JPY:off", "USD");
        file.write(file.lines().get(0) + " -- TAX-1");
        List<String> recorded = file.lines();
        assertThat(recorded)
                .containsExactly("Rows#rate[~\"code=JPY\"] throws=AssertionFailedError message=\"off\" -- TAX-1");
        rows("strict", "EUR", "USD:off").assertOutcomes("rate[1] passed", "rate[2] failed");
        rows("strict", "JPY:off", "CHF", "USD", "EUR")
                .assertOutcomes("rate[1] aborted", "rate[2] passed", "rate[3] passed", "rate[4] passed");
        rows("record", "CHF", "USD", "EUR", "JPY:off");
        assertThat(file.lines()).isEqualTo(recorded);
    }

    static class Alike {
        @TestFactory
        Stream<DynamicTest> names() {
            return Stream.of(
                            "same",
                            "same",
                            "port 8080",
                            "port 7",
                            "at " + new Object(),
                            "2 * 3",
                            "token=abc",
                            "long ".repeat(50))
                    .map(name -> dynamicTest(name, () -> assertTrue(name.equals("port 7"))));
        }
    }

    @Test
    void aCaseGoesByNumberIfItsStarredNameDoesNotTellItFromItsSiblings() {
        file.engine("record").throughLauncher(Alike.class);
        assertThat(file.selectors())
                .containsExactlyInAnyOrder(
                        "Alike#names[1]",
                        "Alike#names[2]",
                        "Alike#names[~\"port 8080\"]",
                        "Alike#names[~\"at java.lang.Object@{hash}\"]",
                        "Alike#names[~\"2 \\* 3\"]",
                        "Alike#names[~\"token=*\"]",
                        "Alike#names[~\"" + "long ".repeat(32).strip() + "{cut:90:4ea9fb00}\"]");
        List<String> recorded = file.lines();
        assertThat(file.engine("strict").throughLauncher(Alike.class).count("aborted"))
                .isEqualTo(7);
        file.engine("record").throughLauncher(Alike.class);
        assertThat(file.lines()).isEqualTo(recorded);
    }

    static class Whole {
        @Test
        void one() {}

        @RepeatedTest(2)
        void two() {}

        @Test
        @ExpectedFailure
        void annotated() {
            fail("x");
        }

        @Nested
        class Inner {
            @Test
            void three() {}
        }
    }

    static class WithMember {
        @Test
        void one() {}

        static class Apart {
            @Test
            void two() {
                fail("x");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "prune"})
    void aClassesLineGoesOnceAllItsTestsHavePassedInOneRun(String mode) {
        file.write("Whole -- the old parser", "WithMember");
        file.engine(mode).selecting(selectMethod(Whole.class, "one"), selectClass(WithMember.class));
        assertThat(file.lines())
                .containsExactly("Whole -- the old parser", "Whole#one passes", "WithMember", "WithMember#one passes");
        assertThat(file.shortened(file.engine(mode).throughLauncher(Whole.class).output()))
                .contains("Removed: Whole -- the old parser\n", "Removed: Whole#one passes\n");
        assertThat(file.lines()).containsExactly("WithMember", "WithMember#one passes");
    }

    @Test
    void whatIsGoneIsReportedAndPrunedUnlessItMayBeAnotherModules() {
        file.write(
                "Rows#rate[~\"code=JPY\"] -- TAX-1",
                "Rows#rate[3]",
                "Rows#renamed",
                "Rows#names",
                "Elsewhere#test",
                "Legcy*",
                "Ro*#rat",
                "Whole#two[9]",
                "Ro*#rate[9]");
        assertThat(file.shortened(rows("strict", "EUR", "USD").output()).lines().map(String::strip))
                .containsExactly(
                        "Galilean: no expected failures",
                        "Lines for tests that no longer exist",
                        "list:1  Rows#rate[~\"code=JPY\"]  (no such case)",
                        "list:2  Rows#rate[3]  (no such case)",
                        "list:3  Rows#renamed  (no such test method)",
                        "list:5  Elsewhere#test  (no such class)",
                        "list:6  Legcy*  (no such class)",
                        "list:7  Ro*#rat  (no such test method)",
                        "File: list");
        assertThat(file.shortened(rows("prune", "EUR", "USD").output()))
                .contains(
                        "Pruned list: 0 added, 3 removed",
                        "Removed: Rows#rate[~\"code=JPY\"] -- TAX-1",
                        "Elsewhere#test  (no such class)")
                .doesNotContain("no such case");
        assertThat(file.lines())
                .containsExactly("Rows#names", "Elsewhere#test", "Legcy*", "Ro*#rat", "Whole#two[9]", "Ro*#rate[9]");
    }

    @Test
    void pruningTakesFixedTestsOffAndAcceptsNothing() {
        rows("record", "EUR:a", "JPY:b", "USD");
        Results pruned = rows("prune", "EUR", "JPY:b", "USD:new")
                .assertOutcomes("rate[1] passed", "rate[2] aborted", "rate[3] failed");
        assertThat(pruned.output()).doesNotContain("cannot be recorded");
        assertThat(file.selectors()).containsExactly("Rows#rate[~\"code=JPY\"]");
    }

    @Test
    void removedLinesArePrintedWithTheSummaryOff() {
        file.write("Single#total -- why");
        message = null;
        assertThat(file.shortened(file.engine("prune")
                        .with("galilean.expected.summary", false)
                        .throughLauncher(Single.class)
                        .output()))
                .isEqualTo("Galilean has rewritten these lines of list\n  Removed: Single#total -- why\n");
    }

    @ExtendWith(SecondCaseOff.class)
    static class SecondOff extends Rows {}

    @Test
    void noLineGoesUnlessAllCasesRan() {
        BiConsumer<Class<?>, List<String>> record = (fixture, given) -> {
            rows = given;
            String name = fixture.getSimpleName();
            file.write(name + "#rate -- why", name + "#rate[7]", name + " -- class");
            file.engine("record").throughLauncher(fixture);
            assertThat(file.lines())
                    .as(given::toString)
                    .contains(name + "#rate -- why", name + "#rate[7]", name + " -- class");
        };
        record.accept(SecondOff.class, List.of("EUR", "JPY"));
        record.accept(Rows.class, List.of("EUR", "source throws"));
        record.accept(Rows.class, List.of("EUR", "JPY:abort"));
    }

    @Test
    void noLineGoesInACancelledRun() {
        assumeTrue(JUnitLine.version().startsWith("6."), "Only JUnit 6 can cancel a run");
        rows = List.of("EUR:cancel", "JPY");
        file.write("Rows#rate -- why", "Rows#rate[7]");
        file.engine("record").cancellable(Rows.class);
        assertThat(file.lines()).contains("Rows#rate -- why", "Rows#rate[7]");
    }

    static class Retried {
        @RetryingTest(3)
        void test() {}
    }

    @Test
    void aLineForAnAttemptThatNoLongerComesIsStaleAndAnUnexpectedPassSuggestsFlaky() {
        file.write("Retried#test[3]", "Single#total");
        assertThat(file.shortened(
                        file.engine("strict").throughLauncher(Retried.class).output()))
                .contains("Retried#test[3]  (no such case)");
        assertThat(single("strict", null).thrown()).hasMessageContaining("add flaky to the line");
    }

    static class Unstarted {
        @BeforeAll
        static void start() {
            throw new IllegalStateException("no server");
        }

        @Test
        void one() {}

        @RepeatedTest(2)
        void two() {}
    }

    static class Unborn {
        Unborn() {
            throw new IllegalStateException("cannot boot");
        }

        @Test
        void one() {}

        @Test
        void two() {}
    }

    static class Unwilling {
        @Test
        void one() {
            assumeTrue(false, "boot failed");
        }

        @TestFactory
        DynamicTest factory() {
            throw new IllegalStateException();
        }
    }

    @Test
    void theSummaryCountsTheTestsBehindACoveredFailureOfAClassOrAFactory() {
        file.write("Unstarted[self]", "Unborn[self]", "Unwilling#factory[self]");
        assertThat(file.shortened(file.engine("strict")
                        .throughLauncher(Unborn.class, Unstarted.class, Unwilling.class)
                        .output()))
                .contains(
                        "2 x IllegalStateException: cannot boot",
                        "Unstarted[self]: 2 tests not run, or aborted",
                        "Unwilling#factory[self]: none of its tests was made",
                        "other classes: 1 test aborted afterwards")
                .doesNotContain("WARNING");
    }

    static class ThrowableForms {
        @Test
        void suppressed() throws IOException {
            IOException thrown = new IOException("known");
            thrown.addSuppressed(new AssertionError(message));
            throw thrown;
        }

        @Test
        void carried() {
            throw new UndeclaredThrowableException(new NoClassDefFoundError(message));
        }
    }

    @Test
    void recordingCompletesALineWithOnlyATypeForEachPartOfItsFailure() {
        file.write(
                "ThrowableForms#carried throws=UndeclaredThrowableException",
                "ThrowableForms#suppressed throws=IOException -- why");
        message = "first";
        file.engine("strict").execute(ThrowableForms.class).assertOutcomes("suppressed failed", "carried aborted");
        file.engine("record").throughLauncher(ThrowableForms.class);
        assertThat(file.lines())
                .containsExactly(
                        "ThrowableForms#carried throws=UndeclaredThrowableException message=none cause=NoClassDefFoundError cause-message=\"first\"",
                        "ThrowableForms#carried throws=NoClassDefFoundError message=\"first\"",
                        "ThrowableForms#suppressed throws=IOException message=\"known\" -- why",
                        "ThrowableForms#suppressed throws=AssertionError message=\"first\"");
        file.engine("strict").execute(ThrowableForms.class).assertOutcomes("suppressed aborted", "carried aborted");
        message = "second";
        file.engine("strict").execute(ThrowableForms.class).assertOutcomes("suppressed failed", "carried failed");
    }

    static class Generated {
        static Stream<String> names() {
            return rows.stream().filter(row -> row.startsWith("r")).map(row -> row.split(":", -1)[0]);
        }

        @ParameterizedTest
        @MethodSource("names")
        void template(String name) {
            check(name);
        }

        @TestFactory
        Stream<DynamicTest> factory() {
            return rows.stream()
                    .filter(row -> row.startsWith("d"))
                    .map(row -> row.split(":", -1)[0])
                    .map(name -> dynamicTest(name, () -> check(name)));
        }
    }

    private static String failure(Random random) {
        List<String> words = List.of("refund", "stranger", "ledger", "socket", "rounding", "invoice", "quota");
        return words.get(random.nextInt(words.size()));
    }

    private static void edit(List<String> suite, Random random, int serial) {
        int at = 1 + random.nextInt(suite.size());
        String name = at < suite.size() ? suite.get(at).split(":", -1)[0] : null;
        switch (name == null ? 0 : random.nextInt(5)) {
            case 0 ->
                suite.add(
                        at,
                        (random.nextBoolean() ? "r" : "d")
                                + serial
                                + (random.nextBoolean() ? "" : ":" + failure(random)));
            case 1 -> suite.remove(at);
            case 2 -> Collections.shuffle(suite.subList(1, suite.size()), random);
            case 3 -> suite.set(at, name);
            default -> suite.set(at, name + ":" + failure(random));
        }
    }

    /** The model is the set of rows, each with its failure, that have been recorded and not pruned. */
    @Test
    @Tag("slow")
    void whateverIsEditedAFailureIsGreenExactlyIfItWasRecorded() {
        Random random = new Random(14);
        List<String> suite = new ArrayList<>(List.of("r"));
        Set<String> recorded = new HashSet<>();
        Set<String> statuses = new HashSet<>();
        file.write();
        for (int step = 0; step < 150; step++) {
            for (int i = 0; i < 3; i++) {
                edit(suite, random, 3 * step + i);
            }
            rows = List.copyOf(suite);
            String mode = List.of("strict", "strict", "prune", "record").get(random.nextInt(4));
            List<String> expected = new ArrayList<>();
            Map<String, Integer> numbers = new HashMap<>();
            for (String row : suite) {
                boolean listed = recorded.stream().anyMatch(each -> each.startsWith(row + ":"));
                String method = row.startsWith("r") ? "template" : "factory";
                String status = row.contains(":")
                        ? recorded.contains(row) || mode.equals("record") ? "aborted" : "failed"
                        : listed && mode.equals("strict") ? "failed" : "passed";
                statuses.add(mode + " " + status);
                expected.add(method + "[" + numbers.merge(method, 1, Integer::sum) + "] " + status);
            }
            assertThat(file.engine(mode).throughLauncher(Generated.class).outcomes())
                    .as(mode + suite + file.lines())
                    .containsExactlyInAnyOrderElementsOf(expected);
            if (!mode.equals("strict")) {
                recorded.removeIf(each -> suite.stream().noneMatch(row -> row.startsWith(each.split(":", -1)[0] + ":"))
                        || mode.equals("record"));
                suite.stream()
                        .filter(row -> row.contains(":") && mode.equals("record"))
                        .forEach(recorded::add);
                assertThat(file.lines()).hasSameSizeAs(recorded);
            }
        }
        assertThat(statuses).contains("strict aborted", "strict failed", "prune aborted", "prune failed");
    }

    static class FailedByAnExtension {
        @RegisterExtension
        static final AfterEachCallback STRICT = context -> fail("unused");

        @Test
        void test() {
            fail("a");
        }
    }

    @Test
    void theBodysFailureIsRecordedThoughAnExtensionsCannotBe() {
        Results results =
                file.engine("record").throughLauncher(FailedByAnExtension.class).assertOutcomes("test failed");
        assertThat(file.lines()).containsExactly("FailedByAnExtension#test throws=AssertionFailedError message=\"a\"");
        assertThat(results.output()).contains("no extension can reach");
    }

    static class Editing {
        static Path list;

        @Test
        void test() throws IOException {
            Files.writeString(list, "# added meanwhile\n");
            fail("x");
        }
    }

    @Test
    void recordingKeepsWhatWasAddedToTheFileDuringTheRun() {
        Editing.list = file.path();
        file.write("Editing#other flaky");
        file.engine("record").throughLauncher(Editing.class);
        assertThat(file.selectors()).containsExactly("# added meanwhile", "", "Editing#test");
    }

    static class NoConstructor {
        NoConstructor() {
            throw new IllegalStateException("x");
        }

        @Test
        void test() {}
    }

    @ParameterizedTest
    @CsvSource({"default", "test_method"})
    void aConstructorsFailureIsTheClassesWhicheverContextJUnitGives(String scope) {
        file.engine("record")
                .with("junit.jupiter.extensions.testinstantiation.extensioncontextscope.default", scope)
                .throughLauncher(NoConstructor.class)
                .assertOutcomes("test aborted");
        assertThat(file.selectors()).containsExactly("NoConstructor[self]");
    }
}

package dev.galilean.expected.summary;

import dev.galilean.expected.message.Cause;
import dev.galilean.internal.settings.Day;
import dev.galilean.internal.settings.Settings;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What there is to say at the end of a run, for the console and for the reports. */
public final class Summary {
    private static final int MOST_KEPT = 1000;
    private static final int DAYS_OF_NOTICE = 14;

    /** What became of a marked test. */
    public enum Kind {
        EXPECTED("expected failure", "expected failures"),
        UNEXPECTED_PASS("unexpected pass", "unexpected passes"),
        NOT_COVERED("changed or expired failure", "changed or expired failures"),
        PASSED("allowed pass", "allowed passes"),
        ABORTED("test that may fail but was aborted", "tests that may fail but were aborted"),
        SKIPPED("line that skips tests", "lines that skip tests"),
        DISABLED_PASSED("disabled test that passed", "disabled tests that passed"),
        DISABLED_FAILED("disabled test that still fails", "disabled tests that still fail"),
        DISABLED_NOT_COVERED("disabled test that fails the build", "disabled tests that fail the build");

        private final String one;
        private final String many;

        Kind(String one, String many) {
            this.one = one;
            this.many = many;
        }

        String counted(int count) {
            return count + " " + (count == 1 ? one : many);
        }
    }

    /**
     * What became of one test.
     *
     * @param text the reason for an expected failure; the marks to remove for an unexpected pass; the line for a skip;
     *     for a disabled test, the method or class that has its annotation
     * @param detail null if no report is asked for
     */
    public record Result(Kind kind, String text, @Nullable Detail detail) {}

    /** What only the reports show. Nothing in it is escaped yet, and only the cause is masked. */
    public record Detail(
            String displayName,
            String reason,
            String issue,
            @Nullable Day until,
            String mark,
            @Nullable String failureType,
            @Nullable String failureMessage,
            @Nullable Cause cause) {
        /** How much of a message to keep: its first line, and enough after it to see a secret that starts there. */
        public static final int MESSAGE_KEPT = 1000;

        /** The first line of the failure's message that is not blank. */
        String failureLine(Secrets secrets) {
            String message = Objects.toString(failureMessage, "");
            return PlainText.start(
                    secrets.mask(message, message.length() >= MESSAGE_KEPT - 1)
                            .strip()
                            .lines()
                            .findFirst()
                            .orElse(""),
                    300);
        }
    }

    public record Deadline(Day until, String source, String reason) {}

    /** What a run has done to a file. */
    public record Rewritten(
            String verb,
            int added,
            List<String> removed,
            List<String> comments,
            List<Map.Entry<String, String>> changed) {}

    /** Rows under a title; only the first are kept. */
    record Section(String title, List<String> rows, int total) {}

    final Day today;
    // By the test's name, so that a rerun replaces the result before it.
    final Map<String, Result> results = new ConcurrentHashMap<>();
    final Causes causes = new Causes();
    private final Set<Deadline> deadlines = ConcurrentHashMap.newKeySet();
    private final Map<String, String> notRun = new ConcurrentHashMap<>();
    private final Map<String, String> notRecorded = new ConcurrentHashMap<>();
    private final Map<String, String> notReached = new ConcurrentHashMap<>();
    final Map<String, Rewritten> rewrites = new TreeMap<>();
    private final List<String> staleLines = new ArrayList<>();
    private final List<String> renames = new ArrayList<>();
    final List<String> remarks = new ArrayList<>();
    final List<String> files = new ArrayList<>();
    private int staleCount;

    public Summary(Day today) {
        this.today = today;
    }

    public void put(String test, Result result) {
        results.put(test, result);
        causes.remove(test);
    }

    /** Adds the cause of a failure, after its result if it has one. An expected failure with a reason goes by that. */
    public void failed(String test, Kind kind, Cause cause) {
        causes.saw(cause);
        Result result = results.get(test);
        if (kind != Kind.EXPECTED || result == null || result.text().isEmpty()) {
            causes.put(test, kind, cause);
        }
    }

    /** A test that has failed may pass when it is run again. */
    public void passed(String test) {
        if (!results.containsKey(test)) {
            causes.remove(test);
        }
    }

    /** Takes back what was said of a test. */
    public void remove(String test) {
        results.remove(test);
        causes.remove(test);
    }

    public boolean failedAsExpected(String test) {
        Result result = results.get(test);
        return result != null && (result.kind() == Kind.EXPECTED || result.kind() == Kind.DISABLED_FAILED);
    }

    public boolean hasDisabledTests() {
        return new TriedTests(results).exist();
    }

    /** Notes the last day of a mark that a test has met. */
    public void deadline(Deadline deadline) {
        if (!deadline.until().isAfter(today.plusDays(DAYS_OF_NOTICE))) {
            deadlines.add(deadline);
        }
    }

    /** Notes what the covered failure of a class or a method has kept from running. */
    public void notRun(String container, String what) {
        notRun.put(container, what);
    }

    public void notRecorded(String test, String failure) {
        notRecorded.put(test, failure);
    }

    /** Notes a failure that could have been covered, had JUnit's interceptor setting been on. */
    public void notReached(String test, String failure) {
        notReached.put(test, failure);
    }

    public void staleLine(Supplier<String> line) {
        if (staleCount++ < MOST_KEPT) {
            staleLines.add(line.get());
        }
    }

    /** Takes what to say of a test that fails as a listed one did which is gone. */
    public void renamed(String row) {
        renames.add(row);
    }

    public void rewritten(String file, Rewritten rewritten) {
        rewrites.put(file, rewritten);
    }

    public void forgetRewrite(String file) {
        rewrites.remove(file);
    }

    public void remark(String remark) {
        remarks.add(remark);
    }

    public void file(String place) {
        files.add(place);
    }

    /** What asks for attention, apart from the results themselves. */
    List<Section> sections() {
        Map<String, Integer> skips = new HashMap<>();
        results.values().stream()
                .filter(result -> result.kind() == Kind.SKIPPED)
                .forEach(result -> skips.merge(result.text(), 1, Integer::sum));
        TriedTests tried = new TriedTests(results);
        return Stream.of(
                        section("Disabled tests that passed, so that @Disabled can go", tried.fixed()),
                        section(
                                "Disabled tests that passed, but share their @Disabled with a failure",
                                tried.passedBesideAFailure()),
                        section(
                                "Annotations and lines that expire within " + DAYS_OF_NOTICE + " days",
                                deadlines.stream()
                                        .map(deadline -> deadline.until()
                                                + (today.isAfter(deadline.until()) ? " (expired)  " : "  ")
                                                + deadline.source()
                                                + (deadline.reason().isEmpty() ? "" : " -- " + deadline.reason()))),
                        section("Failures that look like a rename", renames.stream()),
                        new Section("Lines for tests that no longer exist", staleLines, staleCount),
                        section("Tests that a failed class or factory has kept from running", rows(notRun)),
                        section(
                                "Skipped",
                                skips.entrySet().stream().map(skip -> skip.getValue() + " x " + skip.getKey())),
                        section("Still failing, as they cannot be recorded", rows(notRecorded)),
                        section(
                                "Still failing, as no extension can reach them. To cover them, add "
                                        + Settings.INTERCEPTORS + "=true to junit-platform.properties",
                                rows(notReached)))
                .filter(section -> section.total() > 0)
                .toList();
    }

    private static Stream<String> rows(Map<String, String> byTest) {
        return byTest.entrySet().stream().map(row -> row.getKey() + ": " + row.getValue());
    }

    static Section section(String title, Stream<String> rows) {
        List<String> sorted = rows.sorted().toList();
        return new Section(title, sorted, sorted.size());
    }

    String counts() {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("no expected failures");
        Map<Kind, Integer> byKind = new EnumMap<>(Kind.class);
        Set<String> skipLines = new HashSet<>();
        for (Result result : results.values()) {
            if (result.kind() != Kind.SKIPPED || skipLines.add(result.text())) {
                byKind.merge(result.kind(), 1, Integer::sum);
            }
        }
        byKind.forEach((kind, count) -> counts.add(kind.counted(count)));
        return counts.toString();
    }
}

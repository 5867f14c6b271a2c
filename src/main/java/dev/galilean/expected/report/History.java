package dev.galilean.expected.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.Day;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The results in any number of JSON reports. It keeps little of each, so that a million of them fit into 256 MB. */
public final class History {
    private static final int RESULTS_FOR_A_VERDICT = 20;
    private static final int MOST_DAYS = 30;
    private static final int MOST_ENVIRONMENTS = 200;
    private static final int MOST_TEXTS = 20_000;
    // Sorts after every name.
    private static final String NOT_KEPT = "~ others";

    /**
     * A test's latest result in one environment.
     *
     * @param tags empty in a report from before release 0.5
     * @param elsewhere the same for another environment
     */
    private record Latest(
            long start,
            String tags,
            Result result,
            @Nullable Latest elsewhere) {
        /** Where the tags are not known, the environments count as the same. */
        static Latest with(@Nullable Latest known, long start, String tags, Result result) {
            Latest others = null;
            for (Latest each = known; each != null; each = each.elsewhere) {
                boolean isSame = each.tags.equals(tags) || each.tags.isEmpty() || tags.isEmpty();
                if (isSame && each.start > start) {
                    return requireNonNull(known);
                }
                others = isSame ? others : new Latest(each.start, each.tags, each.result, others);
            }
            return new Latest(start, tags, result, others);
        }
    }

    /** Whether each run under a flaky line has had a failure, by its start, and the runs that have had a pass. */
    private record Flaky(Set<Long> failed, Set<Long> passed) {}

    // Tests go by a hash of their module and selector.
    private final Map<Long, Latest> latest = new HashMap<>();
    private final Map<String, String> environments = new HashMap<>();
    private final SortedMap<LocalDate, LongStream.Builder> knownByDay = new TreeMap<>();
    private final Map<String, Flaky> flakyLines = new HashMap<>();
    // By outcome and field, so that a rare outcome keeps its texts.
    private final Map<String, Map<String, String>> texts = new HashMap<>();
    private final Map<Result.Marks, Result.Marks> marks = new HashMap<>();
    private final Map<Result.Thrown, Result.Thrown> thrown = new HashMap<>();
    private boolean hasLumpedCauses;

    /** Takes the fields of a line. Throws an {@code IllegalArgumentException} if they are not those of a result. */
    public void add(Map<String, String> fields) {
        UnaryOperator<String> field = key -> fields.getOrDefault(key, "");
        if (!field.apply("version").equals(String.valueOf(JsonReport.VERSION))
                || field.apply("selector").isEmpty()) {
            throw new IllegalArgumentException(
                    "it is no result in version " + JsonReport.VERSION + " of the JSON report");
        }
        Instant start = instant(field.apply("start"));
        Outcome outcome = Outcome.fromJson(
                field.apply("outcome"),
                field.apply("mark"),
                field.apply("outcome").equals(Outcome.EXPIRED.inJson)
                        && Day.parse(field.apply("until"))
                                .filter(Day.at(start.toEpochMilli())::isAfter)
                                .isPresent());
        long test = UUID.nameUUIDFromBytes(Result.in(field.apply("module"), field.apply("selector"))
                        .getBytes(StandardCharsets.UTF_8))
                .getMostSignificantBits();
        String tags = environments.computeIfAbsent(field.apply("tags"), each -> each);
        if (environments.size() > MOST_ENVIRONMENTS) {
            throw new IllegalArgumentException(
                    "the reports have more than " + MOST_ENVIRONMENTS + " different sets of tags");
        }
        latest.put(
                test,
                Latest.with(
                        latest.get(test),
                        start.toEpochMilli(),
                        tags,
                        result(outcome, key -> kept(outcome, key, field.apply(key)))));
        LongStream.Builder ofDay =
                knownByDay.computeIfAbsent(LocalDate.ofInstant(start, ZoneOffset.UTC), unused -> LongStream.builder());
        if (outcome == Outcome.EXPECTED) {
            ofDay.add(test);
        }
        if (field.apply("flaky").equals("true") && outcome != Outcome.ABORTED) {
            // A line keeps its history when it moves.
            String line = Result.in(field.apply("module"), field.apply("mark").replaceAll("\\bline \\d++ of ", ""));
            Flaky runs = flakyLines.computeIfAbsent(
                    kept(Outcome.PASSED, "flaky", line), unused -> new Flaky(new HashSet<>(), new HashSet<>()));
            (outcome == Outcome.PASSED ? runs.passed : runs.failed).add(start.toEpochMilli());
        }
    }

    /** Of each test's latest result in each environment. */
    public Summary summary() {
        List<Remark> remarks = new ArrayList<>();
        flakyLines.remove(NOT_KEPT);
        flakyLines.forEach((line, runs) -> {
            long all = runs.failed.size()
                    + runs.passed.stream()
                            .filter(start -> !runs.failed.contains(start))
                            .count();
            Remark.Topic verdict = runs.failed.isEmpty()
                    ? Remark.Topic.FLAKY_CAN_GO
                    : runs.passed.isEmpty() ? Remark.Topic.FLAKY_ALWAYS_FAILS : Remark.Topic.FLAKY;
            if (all > 1) {
                remarks.add(new Remark(
                        all < RESULTS_FOR_A_VERDICT ? Remark.Topic.FLAKY : verdict,
                        line + " failed in " + runs.failed.size() + " of " + all + " runs"));
            }
        });
        if (hasLumpedCauses) {
            remarks.add(new Remark(
                    Remark.Topic.NOTE,
                    "Causes and reasons past the first " + MOST_TEXTS + " are counted as one, \"" + NOT_KEPT + "\"."));
        }
        Map<String, String> names = environmentNames();
        List<Result> results = new ArrayList<>();
        for (Latest ofTest : latest.values()) {
            for (Latest each = ofTest; each != null; each = each.elsewhere()) {
                String name = names.getOrDefault(each.tags(), "");
                results.add(
                        name.isEmpty()
                                ? each.result()
                                : each.result()
                                        .inModule((each.result().module() + " [" + name + "]")
                                                .strip()
                                                .intern()));
            }
        }
        return new Summary(results, remarks, List.of(), true);
    }

    /** An environment is named by the tags that not all have. */
    private Map<String, String> environmentNames() {
        Map<String, List<String>> split = new HashMap<>();
        environments.keySet().forEach(tags -> split.put(tags, List.of(tags.split(",", -1))));
        split.remove("");
        Map<String, String> names = new HashMap<>();
        split.forEach((tags, each) -> names.put(
                tags,
                each.stream()
                        .filter(tag -> !split.values().stream().allMatch(other -> other.contains(tag)))
                        .collect(joining(" "))));
        return names;
    }

    /** In Markdown, of the last days that have results; empty if there is only one. It can be asked for once. */
    public String chart() {
        List<LocalDate> days = knownByDay.keySet().stream()
                .skip(Math.max(0, knownByDay.size() - MOST_DAYS))
                .toList();
        List<Long> counts = days.stream()
                .map(day -> requireNonNull(knownByDay.get(day))
                        .build()
                        .sorted()
                        .distinct()
                        .count())
                .toList();
        return days.size() < 2
                ? ""
                : """

### Expected failures by day

```mermaid
%%%%{init: {"xyChart": {"width": %s, "height": 300}}}%%%%
xychart-beta
  x-axis [%s]
  y-axis "expected failures" 0 --> %s
  bar %s
```
""".formatted(
                                Math.max(500, 50 * days.size()),
                                days.stream()
                                        .map(day -> '"' + day.toString().substring(5) + '"')
                                        .collect(joining(", ")),
                                Math.max(10, Collections.max(counts)),
                                counts);
    }

    private Result result(Outcome outcome, UnaryOperator<String> field) {
        // Nothing shows which line has covered a failure.
        String source = outcome == Outcome.EXPECTED ? "" : field.apply("mark");
        return new Result(
                field.apply("module"),
                field.apply("selector"),
                "",
                outcome,
                marks.computeIfAbsent(
                        new Result.Marks(source, field.apply("reason"), field.apply("issue"), "", false), each -> each),
                thrown.computeIfAbsent(
                        new Result.Thrown(
                                field.apply("failureType"),
                                field.apply("failureMessage"),
                                field.apply("cause"),
                                field.apply("place")),
                        each -> each));
    }

    /** One copy of each text, up to a limit. */
    private String kept(Outcome outcome, String key, String text) {
        Map<String, String> known = texts.computeIfAbsent(outcome + key, unused -> new HashMap<>(Map.of("", "")));
        String kept = known.size() <= MOST_TEXTS ? known.computeIfAbsent(text, each -> each) : known.get(text);
        hasLumpedCauses |= kept == null && (key.equals("cause") || key.equals("reason"));
        return kept == null ? NOT_KEPT : kept;
    }

    private static Instant instant(String text) {
        try {
            return Instant.ofEpochMilli(Instant.parse(text).toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("its start is no ISO instant", e);
        }
    }
}

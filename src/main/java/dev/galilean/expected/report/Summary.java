package dev.galilean.expected.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that there is to say at the end of a run. The console and the reports show it in their own ways.
 *
 * @param ofBuild whether it is about all JVMs of a build, and so has the last word on what needs action
 */
public record Summary(List<Result> results, List<Remark> remarks, List<Rewritten> rewrites, boolean ofBuild)
        implements Serializable {
    /** Rows under a title. */
    record Section(String title, List<String> rows) {}

    /** With the module in each entry. A file has it in its path. */
    Summary inModule(String module) {
        return new Summary(
                results.stream()
                        .map(each -> new Result(
                                module, each.test(), each.displayName(), each.outcome(), each.marks(), each.thrown()))
                        .toList(),
                remarks.stream()
                        .map(each -> switch (each.topic()) {
                            case FILE, NONE_DISABLED -> each;
                            case DEADLINE ->
                                new Remark(
                                        each.topic(), each.text() + (module.isEmpty() ? "" : "  (in " + module + ")"));
                            default -> new Remark(each.topic(), Result.in(module, each.text()));
                        })
                        .toList(),
                rewrites,
                ofBuild);
    }

    /** Whether it is that of a build which is green, and has neither rewritten a file nor tried disabled tests. */
    boolean isQuiet() {
        return ofBuild
                && rewrites.isEmpty()
                && remarks(Remark.Topic.LOST).findAny().isEmpty()
                && results.stream()
                        .map(Result::outcome)
                        .noneMatch(outcome -> outcome.isUnexpectedFailure()
                                || outcome.isOfDisabledTest()
                                || outcome == Outcome.UNEXPECTED_PASS);
    }

    Stream<String> notes() {
        boolean hasDisabled =
                results.stream().anyMatch(result -> result.outcome().isOfDisabledTest());
        return Stream.concat(
                remarks(Remark.Topic.NOTE), remarks(Remark.Topic.NONE_DISABLED).filter(unused -> !hasDisabled));
    }

    /** Sorted by their tests. */
    Stream<Result> results(Outcome outcome) {
        return results.stream().filter(result -> result.outcome() == outcome).sorted(Result.ORDER);
    }

    Stream<String> remarks(Remark.Topic topic) {
        return remarks.stream()
                .filter(remark -> remark.topic() == topic)
                .map(Remark::text)
                .distinct();
    }

    /** What asks for attention, apart from the failures and the unexpected passes. */
    List<Section> sections() {
        // One @Disabled may stand for many tests, and can go only if none of them fails.
        Set<String> stillNeeded = Stream.concat(results(Outcome.DISABLED_FAILED), results(Outcome.DISABLED_NOT_COVERED))
                .map(Summary::annotation)
                .collect(toSet());
        Map<Boolean, List<String>> passed = results(Outcome.DISABLED_PASSED)
                .collect(partitioningBy(
                        result -> stillNeeded.contains(annotation(result)), mapping(Result::name, toList())));
        List<Section> sections = new ArrayList<>(List.of(
                new Section(
                        "Disabled tests that passed, so that @Disabled can go",
                        requireNonNull(passed.get(false)).stream()
                                .map(test -> test.replaceAll("\\[\\d+]", ""))
                                .distinct()
                                .toList()),
                new Section(
                        "Disabled tests that passed, but share their @Disabled with a failure",
                        requireNonNull(passed.get(true)))));
        for (Remark.Topic topic : Remark.Topic.values()) {
            sections.add(new Section(
                    topic.title,
                    (topic == Remark.Topic.STALE_LINE
                                    ? remarks(topic)
                                    : remarks(topic).sorted())
                            .toList()));
        }
        sections.add(new Section(
                "Skipped",
                skips().entrySet().stream()
                        .map(line -> line.getValue() + " x " + line.getKey())
                        .sorted()
                        .toList()));
        sections.removeIf(section -> section.title.isEmpty() || section.rows.isEmpty());
        return sections;
    }

    /** One JVM counts only the results that an annotation or a line has decided. */
    String counts() {
        Map<Outcome, Long> counts =
                results.stream().collect(groupingBy(Result::outcome, () -> new EnumMap<>(Outcome.class), counting()));
        counts.keySet().removeIf(outcome -> outcome == Outcome.FAILED && !ofBuild);
        counts.replace(Outcome.SKIPPED, (long) skips().size());
        return counts.isEmpty()
                ? "no expected failures"
                : counts.entrySet().stream()
                        .sorted(Comparator.comparing(count -> ofBuild && count.getKey() == Outcome.EXPECTED))
                        .map(count -> count.getKey().counted(count.getValue()))
                        .collect(joining(", "));
    }

    private Map<String, Long> skips() {
        return results(Outcome.SKIPPED)
                .collect(groupingBy(
                        result -> annotation(result)
                                + (result.marks().why().isEmpty()
                                        ? ""
                                        : ": " + result.marks().why()),
                        counting()));
    }

    private static String annotation(Result result) {
        return Result.in(result.module(), result.marks().source());
    }
}

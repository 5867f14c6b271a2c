package dev.galilean.expected.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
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
                results.stream().map(each -> each.inModule(module)).toList(),
                remarks.stream()
                        .map(each -> switch (each.topic()) {
                            case FILE, NONE_DISABLED, NONE_WRITTEN -> each;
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
                && remarks(Remark.Topic.LOST).isEmpty()
                && results.stream()
                        .map(Result::outcome)
                        .noneMatch(outcome -> outcome.isRed() || outcome.isOfDisabledTest());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(remarks(Remark.Topic.NOTE));
        boolean hasDisabled = false;
        for (Result result : results) {
            hasDisabled |= result.outcome().isOfDisabledTest();
        }
        notes.addAll(hasDisabled ? List.of() : remarks(Remark.Topic.NONE_DISABLED));
        notes.addAll(rewrites.isEmpty() ? remarks(Remark.Topic.NONE_WRITTEN) : List.of());
        return notes;
    }

    /** Sorted by their tests. */
    Stream<Result> results(Outcome outcome) {
        return results.stream().filter(result -> result.outcome() == outcome).sorted(Result.ORDER);
    }

    /** Each once. Stale lines and messages keep their order, and the others are sorted. */
    List<String> remarks(Remark.Topic topic) {
        Set<String> texts = topic == Remark.Topic.STALE_LINE || topic == Remark.Topic.MESSAGE
                ? new LinkedHashSet<>()
                : new TreeSet<>();
        for (Remark remark : remarks) {
            if (remark.topic() == topic) {
                texts.add(remark.text());
            }
        }
        return List.copyOf(texts);
    }

    /** What asks for attention, apart from the failures. */
    List<Section> sections() {
        List<Section> sections = new ArrayList<>(
                results(Outcome.DISABLED_PASSED).findAny().isPresent() ? disabledThatPassed() : List.of());
        List<String> fixed = new ArrayList<>();
        List<String> retried = new ArrayList<>();
        for (Result result : results) {
            // A line that this run has removed is shown with the other rewritten ones.
            if (result.outcome() == Outcome.FIXED && !result.marks().source().isEmpty()) {
                // A test's own line has the test's name for its selector, which need not be said twice.
                fixed.add(result.name() + "  (remove " + result.marks().source().replace(" (" + result.test() + ")", "")
                        + ")");
            } else if (result.outcome() == Outcome.RETRIED) {
                retried.add(result.name());
            }
        }
        Collections.sort(fixed);
        Collections.sort(retried);
        sections.add(0, new Section("Fixed failures", fixed));
        sections.add(new Section("Tests that passed only on a retry", retried));
        for (Remark.Topic topic : Remark.Topic.values()) {
            sections.add(new Section(topic.title, remarks(topic)));
        }
        sections.add(new Section("Skipped", skips()));
        sections.removeIf(section -> section.title.isEmpty() || section.rows.isEmpty());
        return sections;
    }

    /** One {@code @Disabled} may stand for many tests, and can go only if none of them fails. */
    private List<Section> disabledThatPassed() {
        Set<String> stillNeeded = Stream.concat(results(Outcome.DISABLED_FAILED), results(Outcome.DISABLED_NOT_COVERED))
                .map(Summary::annotation)
                .collect(toSet());
        Map<Boolean, List<String>> passed = results(Outcome.DISABLED_PASSED)
                .collect(partitioningBy(
                        result -> stillNeeded.contains(annotation(result)), mapping(Result::name, toList())));
        return List.of(
                new Section(
                        "Disabled tests that passed, so that @Disabled can go",
                        requireNonNull(passed.get(false)).stream()
                                .map(test -> test.replaceAll("\\[\\d+]", ""))
                                .distinct()
                                .toList()),
                new Section(
                        "Disabled tests that passed, but share their @Disabled with a failure",
                        requireNonNull(passed.get(true))));
    }

    public String counts() {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("no expected failures");
        for (Outcome outcome : Outcome.values()) {
            long count = outcome == Outcome.SKIPPED
                    ? skips().size()
                    : results(outcome).count();
            if (count > 0) {
                counts.add(outcome.counted(count));
            }
        }
        return counts.toString();
    }

    /** A row for each line that skips tests. */
    private List<String> skips() {
        Map<String, Integer> counts = new HashMap<>();
        for (Result result : results(Outcome.SKIPPED).toList()) {
            counts.merge(
                    annotation(result)
                            + (result.marks().why().isEmpty()
                                    ? ""
                                    : ": " + result.marks().why()),
                    1,
                    Integer::sum);
        }
        return counts.isEmpty()
                ? List.of()
                : counts.entrySet().stream()
                        .map(line -> line.getValue() + " x " + line.getKey())
                        .sorted()
                        .toList();
    }

    private static String annotation(Result result) {
        return Result.in(result.module(), result.marks().source());
    }
}

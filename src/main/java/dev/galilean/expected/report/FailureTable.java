package dev.galilean.expected.report;

import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Failures of one kind in groups, largest first. The console and the Markdown report show the same tables. */
record FailureTable(String title, List<Group> groups, boolean areExpected) {
    /** The failures with one reason or one cause, sorted by their tests. */
    record Group(List<Result> results) {
        Result first() {
            return results.get(0);
        }

        String text() {
            return first().goesByReason()
                    ? first().marks().why()
                    : first().thrown().shortCause();
        }

        /** Those that its failures are in; empty if the build has only one. */
        String modules() {
            List<String> modules =
                    results.stream().map(Result::module).distinct().toList();
            return modules.equals(List.of(""))
                    ? ""
                    : Spelling.list(modules.stream()
                            .map(each -> each.isEmpty() ? "the root" : each)
                            .toList());
        }

        /** In full. */
        String name() {
            return nameOf(first());
        }
    }

    /** Those that have any groups. */
    static List<FailureTable> of(Summary summary) {
        List<FailureTable> tables = new ArrayList<>();
        for (Outcome kind : List.of(
                Outcome.FAILED,
                Outcome.CHANGED,
                Outcome.EXPIRED,
                Outcome.DISABLED_NOT_COVERED,
                Outcome.DISABLED_FAILED,
                Outcome.EXPECTED)) {
            FailureTable table = of(summary, kind);
            tables.addAll(table.groups.isEmpty() ? List.of() : List.of(table));
        }
        return tables;
    }

    static FailureTable expected(Summary summary) {
        return of(summary, Outcome.EXPECTED);
    }

    private static FailureTable of(Summary summary, Outcome kind) {
        Map<String, Group> byName = new TreeMap<>();
        int count = 0;
        boolean allGoByReason = true;
        for (Result result : summary.results()) {
            if (result.outcome() == kind && !nameOf(result).isEmpty()) {
                byName.computeIfAbsent(nameOf(result), unused -> new Group(new ArrayList<>()))
                        .results
                        .add(result);
                allGoByReason &= result.goesByReason();
                count++;
            }
        }
        List<Group> groups = new ArrayList<>(byName.values());
        for (Group group : groups) {
            group.results.sort(Result.ORDER);
        }
        if (groups.size() > 1) {
            groups.sort(Comparator.comparingInt((Group group) -> -group.results.size())
                    .thenComparing(group -> !group.first().goesByReason()));
        }
        return new FailureTable(
                kind.counted(count) + (allGoByReason ? "" : ", from " + Names.counted(groups.size(), "cause")),
                groups,
                kind == Outcome.EXPECTED);
    }

    private static String nameOf(Result result) {
        return result.goesByReason() ? result.marks().why() : result.thrown().cause();
    }

    /** What there is to say of the failures that are not in this many of the first groups; empty if there are none. */
    String leftOut(int shown) {
        int rest = groups.stream()
                .skip(shown)
                .mapToInt(group -> group.results.size())
                .sum();
        return rest == 0 ? "" : "and " + rest + " more, from " + Names.counted(groups.size() - shown, "other cause");
    }
}

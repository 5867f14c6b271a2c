package dev.galilean.expected.report;

import static java.util.stream.Collectors.groupingBy;

import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
        return Stream.of(
                        expected(summary),
                        of(
                                summary,
                                Outcome::isUnexpectedFailure,
                                count -> count + (count == 1 ? " failure that is" : " failures that are")
                                        + " not expected"),
                        of(summary, Outcome.DISABLED_FAILED::equals, Outcome.DISABLED_FAILED::counted))
                .filter(table -> !table.groups.isEmpty())
                .toList();
    }

    static FailureTable expected(Summary summary) {
        return of(summary, Outcome.EXPECTED::equals, Outcome.EXPECTED::counted);
    }

    private static FailureTable of(Summary summary, Predicate<Outcome> wanted, IntFunction<String> counted) {
        List<Result> failures = summary.results().stream()
                .filter(result ->
                        wanted.test(result.outcome()) && !nameOf(result).isEmpty())
                .sorted(Result.ORDER)
                .toList();
        List<Group> groups = failures.stream().collect(groupingBy(FailureTable::nameOf)).values().stream()
                .map(Group::new)
                .sorted(Comparator.comparingInt((Group group) -> -group.results.size())
                        .thenComparing(group -> !group.first().goesByReason())
                        .thenComparing(Group::name))
                .toList();
        String from = failures.stream().allMatch(Result::goesByReason)
                ? ""
                : ", from " + Names.counted(groups.size(), "cause");
        return new FailureTable(counted.apply(failures.size()) + from, groups, wanted.test(Outcome.EXPECTED));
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

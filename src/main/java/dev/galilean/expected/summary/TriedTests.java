package dev.galilean.expected.summary;

import static java.util.stream.Collectors.toSet;

import dev.galilean.expected.summary.Summary.Kind;
import dev.galilean.expected.summary.Summary.Result;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The disabled tests among a run's results. One {@code @Disabled} may stand for many tests, and can go only if none fails. */
record TriedTests(Map<String, Result> results) {
    boolean exist() {
        return results.values().stream().anyMatch(result -> result.kind() == Kind.DISABLED_PASSED || failed(result));
    }

    /** A method is named once for all of its cases. */
    Stream<String> fixed() {
        return passed(false).map(test -> test.replaceAll("\\[\\d+]", "")).distinct();
    }

    Stream<String> passedBesideAFailure() {
        return passed(true);
    }

    private Stream<String> passed(boolean besideAFailure) {
        Set<String> stillNeeded = results.values().stream()
                .filter(TriedTests::failed)
                .map(Result::text)
                .collect(toSet());
        return results.entrySet().stream()
                .filter(each -> each.getValue().kind() == Kind.DISABLED_PASSED
                        && stillNeeded.contains(each.getValue().text()) == besideAFailure)
                .map(Map.Entry::getKey);
    }

    private static boolean failed(Result result) {
        return result.kind() == Kind.DISABLED_FAILED || result.kind() == Kind.DISABLED_NOT_COVERED;
    }
}

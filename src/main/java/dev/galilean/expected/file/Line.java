package dev.galilean.expected.file;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.signature.Signature;
import dev.galilean.internal.junit.Day;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of the file that has a selector.
 *
 * @param line its number, from 1; 0 for one that is still to be written
 * @param on the tags that a run must have, and after a {@code !} must not have, for the line to exist
 * @param passes whether it exempts its tests from broader lines
 */
public record Line(
        int line,
        Selector selector,
        FailurePattern expects,
        List<String> on,
        @Nullable Day until,
        boolean flaky,
        boolean passes,
        boolean skip,
        String reason) {
    /** Orders lines that match one test, the most specific last. */
    public static final Comparator<Line> SPECIFICITY =
            Comparator.comparing(Line::selector, Selector.SPECIFICITY).thenComparingInt(entry -> entry.on.size());

    /** The option {@code recorded} is for the dates in its names too, and says nothing if it has no date. */
    public Line {
        if (expects.recorded() != null) {
            expects = expects.hasDates() || selector.hasDates() ? expects : expects.recorded(null);
            selector = selector.read(expects);
        }
    }

    public static Line failure(Selector selector, FailurePattern expects, List<String> on) {
        return new Line(0, selector, expects, on, null, false, false, false, "");
    }

    static Line skipping(int line, Selector selector) {
        return new Line(line, selector, FailurePattern.ANY, List.of(), null, false, false, true, "");
    }

    public static Line exemption(Selector selector, List<String> on) {
        boolean exact = selector.cases().stream().anyMatch(Case::needsExact);
        FailurePattern any = FailurePattern.any(exact, exact ? Day.here(System.currentTimeMillis()) : null);
        return new Line(0, selector.read(any), any, on, null, false, true, false, "");
    }

    /** The most specific of the lines, which decide together. */
    public static List<Line> mostSpecific(List<Line> lines) {
        Line best = lines.stream().max(SPECIFICITY).orElse(null);
        return lines.stream()
                .filter(line -> SPECIFICITY.compare(line, best) == 0)
                .toList();
    }

    public boolean covers(Signature part) {
        Signature own = part.beside();
        return expects.covers(part)
                && !hasMisplacedOption()
                && !(own != null && expects.thrown().message() == null && expects.covers(own));
    }

    /** Whether a pass of the test is unexpected under this line. A class need not fail itself for its tests to. */
    public boolean demandsFailureOf(TestAddress test) {
        return !flaky && !passes && !skip && selector.self() == test.self();
    }

    /** Whether its last day is over; never, if {@code today} is null. */
    public boolean hasExpired(@Nullable Day today) {
        return until != null && today != null && today.isAfter(until);
    }

    /** Whether its reason has what was meant to narrow it, so that it covers nothing. */
    public boolean hasMisplacedOption() {
        return Mistakes.misplacedOption(this).isPresent();
    }

    /** Whether it covers nothing until a person has looked at it. */
    public boolean isVoid(@Nullable Day today) {
        return hasExpired(today) || hasMisplacedOption();
    }

    public Line expecting(FailurePattern other) {
        return new Line(line, selector, other, on, until, flaky, false, skip, reason);
    }

    /** Whether it says something that no recording could write again. */
    public boolean hasRemarks() {
        return !reason.isEmpty() || until != null || !on.isEmpty();
    }

    /** With this reason and this last day, where it has none of its own. An exemption takes neither. */
    public Line orWith(String otherReason, @Nullable Day otherUntil) {
        return passes ? this : with(reason.isEmpty() ? otherReason : reason, until == null ? otherUntil : until);
    }

    public Line asFlaky() {
        return new Line(line, selector, expects, on, until, true, false, skip, reason);
    }

    /** The dates in another selector are of today. */
    public Line forTests(Selector other, List<String> tags) {
        boolean isAnew =
                expects.exact() && !expects.hasDates() && !other.read(expects).equals(selector.read(expects));
        FailurePattern dated = isAnew ? expects.recorded(Day.here(System.currentTimeMillis())) : expects;
        return new Line(line, other.read(dated), dated, tags, until, flaky, passes, skip, reason);
    }

    /** The same as one more line. */
    public Line copy() {
        return new Line(0, selector, expects, on, until, flaky, passes, skip, reason);
    }

    /** With the reason of a line that it takes the place of, and the earlier of the two deadlines. */
    public Line absorbing(Line other) {
        return with(
                Stream.of(reason, other.reason)
                        .filter(each -> !each.isEmpty())
                        .distinct()
                        .collect(joining("; ")),
                other.until != null && (until == null || until.isAfter(other.until)) ? other.until : until);
    }

    private Line with(String otherReason, @Nullable Day otherUntil) {
        return new Line(line, selector, expects, on, otherUntil, flaky, passes, skip, otherReason);
    }
}

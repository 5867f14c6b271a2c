package dev.galilean.expected.file;

import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.Symptom;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the file that has a selector.
 *
 * @param line its number, from 1
 * @param types the throwables that it covers; empty for any
 * @param on the tags that a run must have, and after a {@code !} must not have, for the line to exist
 * @param passes whether it exempts its tests from broader lines
 */
public record Entry(
        int line,
        Selector selector,
        List<String> types,
        @Nullable MessagePattern message,
        List<String> on,
        @Nullable LocalDate until,
        boolean flaky,
        boolean passes,
        boolean skip,
        String reason,
        Spans spans) {
    /** Orders lines that match one test, the most specific last. */
    public static final Comparator<Entry> SPECIFICITY =
            Comparator.comparing(Entry::selector, Selector.SPECIFICITY).thenComparingInt(entry -> entry.on.size());

    /** A stretch of a line. */
    public record Span(int start, int end) {}

    /** Where the selector is, and the values of {@code throws} and {@code message} if the line has them. */
    public record Spans(
            Span selector, @Nullable Span types, @Nullable Span message) {}

    /** The most specific of the lines, which decide together. */
    public static List<Entry> mostSpecific(List<Entry> lines) {
        Entry best = lines.stream().max(SPECIFICITY).orElse(null);
        return lines.stream()
                .filter(line -> SPECIFICITY.compare(line, best) == 0)
                .toList();
    }

    /** Whether it uses nothing of format 2, so that it is judged as release 0.1 judged it. */
    public boolean isFormatOne() {
        return message == null
                && on.isEmpty()
                && !skip
                && selector.cases().stream().allMatch(each -> each.pattern() == null);
    }

    public boolean covers(SeenPart part) {
        if (isFormatOne()) {
            return coversType(part.whole());
        }
        for (Symptom shape : part.shapes()) {
            if (coversType(shape.lineage()) && (message == null || message.matches(shape))) {
                return true;
            }
        }
        // A carrier without a message says nothing of what it carries, so its recorded line would cover any error.
        Symptom carrier = part.carrier();
        return carrier != null
                && message != MessagePattern.Word.NONE
                && types.stream().anyMatch(type -> TestAddress.isNameOf(carrier.type(), type))
                && (message == null || message.matches(carrier));
    }

    public boolean coversType(List<String> lineage) {
        return types.isEmpty()
                || types.stream().anyMatch(type -> lineage.stream().anyMatch(name -> TestAddress.isNameOf(name, type)));
    }

    /** Whether a pass of the test is unexpected under this line. A class need not fail itself for its tests to. */
    public boolean demandsFailureOf(TestAddress test) {
        return !flaky && !passes && !skip && selector.self() == test.self();
    }

    /** Whether its last day is over; never, if {@code today} is null. */
    public boolean hasExpired(@Nullable LocalDate today) {
        return until != null && today != null && today.isAfter(until);
    }
}
